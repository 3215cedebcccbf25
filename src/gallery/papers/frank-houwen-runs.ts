import type { GalleryEntry } from "../paper";
import { digits, work } from "./frank-houwen-iterations";

// prettier-ignore
export const fourStageRuns: GalleryEntry[] = [
  digits("5.1", "kaps", "def", 10, [1, 20], [5.0, 5.0]),
  digits("5.1", "kaps", "nondef", 10, [1, 20], [5.2, 5.2]),
  digits("5.1", "kaps", "def", 20, [1, 20], [6.8, 6.8]),
  digits("5.1", "kaps", "nondef", 20, [1, 20], [6.9, 6.9]),
  digits("5.1", "kaps", "def", 40, [1, 20], [8.5, 8.5]),
  digits("5.1", "kaps", "nondef", 40, [1, 20], [8.8, 8.8]),
  digits("5.2", "hires", "def", 10, [2, 3, 4, 20], [3.0, 2.0, 3.2, 3.1]),
  digits("5.2", "hires", "nondef", 10, [1, 2, 3, 4, 20], [3.4, 3.0, 2.0, 2.9, 2.8]),
  digits("5.2", "hires", "def", 20, [1, 2, 3, 4, 20], [2.6, 3.7, 3.9, 3.9, 3.8]),
  digits("5.2", "hires", "nondef", 20, [1, 2, 3, 4, 20], [3.6, 3.7, 3.6, 3.6, 3.6]),
  digits("5.2", "hires", "def", 40, [1, 2, 3, 20], [5.0, 4.8, 4.9, 4.9]),
  digits("5.2", "hires", "nondef", 40, [1, 2, 3, 20], [4.4, 4.7, 4.8, 4.8]),
  digits("5.3", "robertson", "def", 10, [1, 20], [7.6, 7.6]),
  digits("5.3", "robertson", "nondef", 10, [1, 20], [7.7, 7.7]),
  digits("5.3", "robertson", "def", 20, [1, 20], [9.3, 9.3]),
  digits("5.3", "robertson", "nondef", 20, [1, 20], [9.3, 9.3]),
  digits("5.3", "robertson", "def", 40, [1, 20], [11.0, 11.0]),
  digits("5.3", "robertson", "nondef", 40, [1, 20], [11.0, 11.0]),
  work("5.4", "hires", "nondef", 4, [73, 102, 195, 343]),
  work("5.5", "robertson", "def", 8, [36, 63, 107, 169, 265, 415]),
  work("5.5", "robertson", "nondef", 8, [10, 18, 29, 47, 74, 123]),
];
