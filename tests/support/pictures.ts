/** The panels whose plot has nothing drawn between its axes but the grid. */
export const emptyPlots = (page) =>
  page.locator(".panel.plot").evaluateAll((panels) =>
    panels.flatMap((panel) => {
      const canvas = panel.querySelector("canvas");
      const unit = canvas.width / canvas.clientWidth;
      const [left, top] = [60 * unit, 10 * unit];
      const [width, height] = [canvas.width - left - 70 * unit, canvas.height - top - 42 * unit];
      const { data } = canvas.getContext("2d").getImageData(left, top, width, height);
      // Grid lines are pale or faint; what else is opaque is a field, a curve or a point.
      let drawn = 0;
      for (let k = 0; k < data.length; k += 4)
        if (data[k + 3] > 200 && Math.min(data[k], data[k + 1], data[k + 2]) < 220) drawn++;
      return drawn < 20 ? [panel.dataset.panel] : [];
    }),
  );

export const sidewaysOverflow = (page) =>
  page.evaluate(() =>
    Math.max(
      ...[...document.querySelectorAll("html, main, header, header nav")].map(
        (box) => box.scrollWidth - box.clientWidth,
      ),
    ),
  );
