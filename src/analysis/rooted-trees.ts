/** A rooted tree whose vertices have colours: one colour for each part of an additive method. */
export interface Tree {
  readonly colour: number;
  readonly order: number;
  /** The density γ(t). */
  readonly density: number;
  /** The tree is `trunk` with `branch` added to its root; a single vertex has neither. */
  readonly trunk?: Tree;
  readonly branch?: Tree;
  /** Its place among all trees, by which the children of a vertex are sorted. */
  readonly rank: number;
}

const forests = new Map<number, Tree[][]>();

/** Every tree with `order` vertices, once. */
export function treesOfOrder(order: number, colours = 1): readonly Tree[] {
  const byOrder = forests.get(colours) ?? [[]];
  forests.set(colours, byOrder);
  while (byOrder.length <= order) byOrder.push(nextOrder(byOrder, colours));
  return byOrder[order];
}

function nextOrder(byOrder: Tree[][], colours: number): Tree[] {
  const order = byOrder.length;
  if (order === 1) {
    return Array.from({ length: colours }, (_, colour) => ({
      colour,
      order,
      density: 1,
      rank: colour,
    }));
  }
  let rank = byOrder[order - 1].at(-1)!.rank;
  const trees: Tree[] = [];
  for (const branch of byOrder.flat()) {
    for (const trunk of byOrder[order - branch.order]) {
      // Branches are added in increasing rank, so no tree is built twice.
      if (trunk.branch && trunk.branch.rank > branch.rank) continue;
      const density = (trunk.density / trunk.order) * branch.density * order;
      trees.push({ colour: trunk.colour, order, density, trunk, branch, rank: ++rank });
    }
  }
  return trees;
}
