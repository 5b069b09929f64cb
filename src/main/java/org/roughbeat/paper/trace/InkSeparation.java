package org.roughbeat.paper.trace;

import boofcv.alg.filter.blur.BlurImageOps;
import boofcv.struct.image.GrayF32;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.roughbeat.numeric.Quantiles;
import org.roughbeat.paper.grid.FlatPage;
import org.roughbeat.paper.grid.PageMap;
import org.roughbeat.paper.page.Picture;

/**
 * Takes the light and the grid out of a page, which leaves the ink. The grid is told by its
 * repeating every 5 mm and not by its colour, so it may be as dark as the trace.
 */
final class InkSeparation {
  private static final int PERIOD = 5 * Ink.PIXELS_PER_MM;

  /** The light is estimated in blocks of 0.4 mm; marks up to 2 mm across count as ink. */
  private static final int LIGHT_BLOCK = 4;

  private static final int LIGHT_RADIUS = 2;

  /** Under a line darker than this nothing can be seen, and dividing by it would show noise. */
  private static final float MIN_TRANSMISSION = 0.15f;

  /** The grey level below which the ground is no paper. */
  private static final float DIMMEST_PAPER = 70;

  /** Less darkness than this is noise, and not worth a second look. */
  private static final float FAINTEST_INK = 0.05f;

  /** Prime to the grid period, so that samples fall on all parts of a square. */
  private static final int SAMPLE_STRIDE = 23;

  /** A grid line that lets less light through hides ink, over up to this many pixels. */
  private static final float DARK_LINE = 0.55f;

  private static final int LINE_PIXELS = 2;

  private InkSeparation() {}

  static Ink separate(Picture picture, PageMap map, boolean ruled) {
    GrayF32 page = FlatPage.of(ClearestBand.of(picture, map), map);
    evenLight(page);
    GrayF32 ink = page.createSameShape();
    if (ruled) {
      removeGrid(page, ink);
      removeLevelRemains(page, ink);
      bridgeDarkLines(page, ink);
    } else {
      for (int i = 0; i < ink.data.length; i++) {
        ink.data[i] = 1 - page.data[i];
      }
    }
    return Ink.of(ink, page);
  }

  /** Divides by the brightness of bare paper, found by a grey closing. Bare paper becomes 1. */
  private static void evenLight(GrayF32 page) {
    GrayF32 light = new GrayF32(page.width / LIGHT_BLOCK + 1, page.height / LIGHT_BLOCK + 1);
    for (int y = 0; y < page.height; y++) {
      int start = y / LIGHT_BLOCK * light.width;
      for (int x = 0; x < page.width; x++) {
        float value = page.data[y * page.width + x];
        if (value > light.data[start + x / LIGHT_BLOCK]) {
          light.data[start + x / LIGHT_BLOCK] = value;
        }
      }
    }
    for (int sign : new int[] {1, -1}) {
      spread(light, 1, sign);
      spread(light, light.width, sign);
    }
    GrayF32 smooth = BlurImageOps.mean(light, null, 1, null, null);
    for (int y = 0; y < page.height; y++) {
      int start = y / LIGHT_BLOCK * light.width;
      for (int x = 0; x < page.width; x++) {
        float value = page.data[y * page.width + x];
        float paper = smooth.data[start + x / LIGHT_BLOCK];
        // In the dark, as on a table around the paper, contrast is only noise.
        float darkness = (paper - value) / (paper < DIMMEST_PAPER ? DIMMEST_PAPER : paper);
        page.data[y * page.width + x] =
            value == FlatPage.OUTSIDE || darkness < 0 ? 1 : 1 - darkness;
      }
    }
  }

  /** A running maximum (sign 1) or minimum (sign -1) along one direction. */
  private static void spread(GrayF32 image, int stride, int sign) {
    float[] source = image.data.clone();
    for (int k = -LIGHT_RADIUS; k <= LIGHT_RADIUS; k++) {
      int offset = k * stride;
      int end = source.length - Math.max(0, offset);
      for (int i = Math.max(0, -offset); i < end; i++) {
        if (sign * source[i + offset] > sign * image.data[i]) {
          image.data[i] = source[i + offset];
        }
      }
    }
  }

  /** The grid at a pixel is the median of the pixels 5 and 10 mm above and below it. */
  private static void removeGrid(GrayF32 page, GrayF32 ink) {
    int[][] beside = new int[page.width][];
    Arrays.setAll(beside, x -> peers(x, page.width));
    IntStream.range(0, page.height).parallel().forEach(y -> removeGrid(page, ink, y, beside));
  }

  private static void removeGrid(GrayF32 page, GrayF32 ink, int y, int[][] beside) {
    int width = page.width;
    float[] data = page.data;
    int[] rows = peers(y, page.height);
    int first = rows[0] * width;
    int second = rows[1] * width;
    int third = rows[2] * width;
    int fourth = rows[3] * width;
    for (int x = 0; x < width; x++) {
      int i = y * width + x;
      float grid =
          secondBrightest(data[first + x], data[second + x], data[third + x], data[fourth + x]);
      if (grid - data[i] > FAINTEST_INK) {
        // At the grid's upper and lower edge half of those are bare, so ask left and right too.
        float upright =
            -secondBrightest(
                -data[first + x], -data[second + x], -data[third + x], -data[fourth + x]);
        int[] near = beside[x];
        int start = y * width;
        float level =
            secondBrightest(
                data[start + near[0]],
                data[start + near[1]],
                data[start + near[2]],
                data[start + near[3]]);
        grid = Math.min(grid, Math.max(upright, level));
      }
      ink.data[i] = (grid - data[i]) / (grid < MIN_TRANSMISSION ? MIN_TRANSMISSION : grid);
    }
  }

  private static int[] peers(int y, int height) {
    int[] rows = new int[4];
    Arrays.fill(rows, y);
    int count = 0;
    for (int step = 1; step <= 4; step++) {
      for (int row : new int[] {y - step * PERIOD, y + step * PERIOD}) {
        if (row >= 0 && row < height && count < rows.length) {
          rows[count++] = row;
        }
      }
    }
    return rows;
  }

  private static float secondBrightest(float a, float b, float c, float d) {
    float highAb = a > b ? a : b;
    float lowAb = a > b ? b : a;
    float highCd = c > d ? c : d;
    float lowCd = c > d ? d : c;
    float lowerHigh = highAb < highCd ? highAb : highCd;
    float higherLow = lowAb > lowCd ? lowAb : lowCd;
    return lowerHigh > higherLow ? lowerHigh : higherLow;
  }

  /**
   * Level lines that were drawn on whole pixels are not exactly 5 mm apart, and leave streaks. A
   * streak is taken out only as far as the lines around it are dark, which spares a flat trace.
   */
  private static void removeLevelRemains(GrayF32 page, GrayF32 ink) {
    int samples = page.width / SAMPLE_STRIDE;
    double[] streak = new double[page.height];
    double[] darkness = new double[page.height];
    double[] values = new double[samples];
    for (int y = 0; y < page.height; y++) {
      int start = y * page.width;
      Arrays.setAll(values, i -> ink.data[start + SAMPLE_STRIDE * i]);
      streak[y] = Quantiles.of(values, 0.4);
      Arrays.setAll(values, i -> 1 - page.data[start + SAMPLE_STRIDE * i]);
      darkness[y] = Quantiles.median(values);
    }
    for (int y = 1; y < page.height - 1; y++) {
      double[] lines =
          Arrays.stream(peers(y, page.height - 1))
              .mapToDouble(
                  row ->
                      Arrays.stream(darkness, Math.max(0, row - 2), Math.min(page.height, row + 3))
                          .max()
                          .orElse(0))
              .toArray();
      float excess = (float) Math.min(Math.min(streak[y], 1.3 * Quantiles.median(lines)), 0.95);
      for (int i = y * page.width; excess > 0 && i < (y + 1) * page.width; i++) {
        ink.data[i] = (ink.data[i] - excess) / Math.max(MIN_TRANSMISSION, 1 - excess);
      }
    }
  }

  /** A stroke that crosses a dark level line cannot be seen there, and is taken to run through. */
  private static void bridgeDarkLines(GrayF32 page, GrayF32 ink) {
    int reach = LINE_PIXELS * page.width;
    float[] seen = ink.data.clone();
    for (int i = reach; i < seen.length - reach; i++) {
      // The page lets through what the grid and the ink both do.
      if (seen[i - reach] > seen[i] + FAINTEST_INK
          && page.data[i] < DARK_LINE * (1 - seen[i]) + 0.1f) {
        ink.data[i] = Math.max(seen[i], Math.min(seen[i - reach], seen[i + reach]));
      }
    }
  }
}
