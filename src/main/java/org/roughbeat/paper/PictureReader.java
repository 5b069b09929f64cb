package org.roughbeat.paper;

import java.awt.geom.Point2D;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.roughbeat.numeric.Quantiles;
import org.roughbeat.paper.grid.GridLines;
import org.roughbeat.paper.grid.GridPatch;
import org.roughbeat.paper.grid.GridSpectrum;
import org.roughbeat.paper.grid.PageMap;
import org.roughbeat.paper.grid.PageMaps;
import org.roughbeat.paper.layout.Digitiser;
import org.roughbeat.paper.layout.PagePlan;
import org.roughbeat.paper.layout.PageReading;
import org.roughbeat.paper.layout.PageWarning;
import org.roughbeat.paper.layout.PrintedPulse;
import org.roughbeat.paper.page.Picture;
import org.roughbeat.paper.page.UnreadablePageException;
import org.roughbeat.paper.page.WavyInk;
import org.roughbeat.paper.text.PrintedText;
import org.roughbeat.paper.trace.RasterSheet;
import org.roughbeat.recording.SourceDoubt;

/**
 * Reads one page of pixels. The paper may lie in the picture in several ways: flat, bent, small, or
 * without a grid. Their readings compete, by how much of the picture's trace each explains.
 */
final class PictureReader {
  private static final int MIN_SIDE_PIXELS = 48;
  private static final double MIN_PIXELS_PER_MM = 2;
  private static final double COARSE_PIXELS_PER_MM = 3.5;

  /** The usual length of a page's traces. */
  private static final double USUAL_TRACE_MM = 250;

  private static final double SHORTEST_ROW_MM = 100;
  private static final double LARGE_SQUARE_MM = 5;

  /** Over 10 s at 50 mm/s. */
  private static final double LONGEST_ROW_MM = 600;

  /**
   * A reading that scores this needs no rival. With less than the second, guesses are tried too.
   */
  private static final double GOOD_SCORE = 0.75;

  private static final double POOR_SCORE = 0.55;

  /** A later way of reading is less likely, and must be better by this factor. */
  private static final double LEAD_TO_WIN = 1.08;

  /** Shares of the picture's waves: below the first a page is refused, below the second flagged. */
  private static final double MIN_EXPLAINED = 0.5;

  private static final double FULLY_EXPLAINED = 0.78;

  private static final String NOTHING_FOUND =
      "no ECG grid was found on it, nor twelve leads without one. Is it an ECG, and in focus?";

  /** Rows span at least this share of their picture, unless a fragment was taken for them. */
  private static final double USUAL_SPAN = 0.4;

  /** A whole page leaves some waves unexplained, in its pulses and its frame. */
  private static final double NEARLY_ALL = 0.88;

  /**
   * A reading, the share of the picture's waves that it explains, and that share times its trust.
   */
  private record Rival(PageReading reading, double explained, double score) {
    /** A whole block whose only trouble is its ink would fare no better on another map. */
    boolean isSettled() {
      return explained >= FULLY_EXPLAINED
          && score > POOR_SCORE / 2
          && !reading.layout().isStrips()
          && !mayLieWrongly()
          && reading.warnings().stream().allMatch(warning -> warning.doubt() == null);
    }

    boolean mayLieWrongly() {
      return reading.leads().stream().anyMatch(lead -> lead.cell().mayLieWrongly());
    }
  }

  private final Picture picture;
  private final PaperSettings settings;
  private final PrintedText print;
  private final GridLines lines;
  private final WavyInk waves;
  private boolean plainlyFlat;
  private @Nullable Rival best;
  private @Nullable UnreadablePageException refusal;

  private PictureReader(Picture picture, PaperSettings settings, PrintedText print) {
    this.picture = picture;
    this.settings = settings;
    this.print = print;
    lines = GridLines.of(picture);
    waves = new WavyInk(picture);
  }

  static PageReading read(Picture picture, PaperSettings settings, PrintedText print) {
    if (Math.min(picture.width(), picture.height()) < MIN_SIDE_PIXELS) {
      throw new UnreadablePageException(
          "the picture has only "
              + picture.width()
              + " x "
              + picture.height()
              + " pixels, too few for an ECG");
    }
    return new PictureReader(picture.undithered(), settings, print).read();
  }

  private PageReading read() {
    List<GridPatch> seeds = GridSpectrum.candidates(lines.lines());
    tryGrids(seeds, GOOD_SCORE);
    boolean warped = best != null && best.mayLieWrongly() && !plainlyFlat;
    if ((warped || !scores(plainlyFlat ? POOR_SCORE : GOOD_SCORE)) && !seeds.isEmpty()) {
      // A mesh that lost its way on a curl often keeps it from another start.
      tryGrids(
          GridSpectrum.otherCandidates(lines.lines()).stream().limit(1).toList(),
          warped ? 1 : GOOD_SCORE);
    }
    // On a page that fills little of the picture, the 5 mm lines pass for those of 1 mm.
    seeds.forEach(seed -> guess(() -> byMesh(picture, lines, seed.scaled(0.2))));
    // A threshold breaks lines into dashes, which shrinking evens out.
    guess(() -> byAnyMesh(picture, GridLines.of(picture, 3 * lines.factor())));
    guess(
        () ->
            picture
                .negativeIfDark()
                .flatMap(negative -> byAnyMesh(negative, GridLines.of(negative))));
    guess(this::withoutGrid);
    return winner();
  }

  private void tryGrids(List<GridPatch> seeds, double enough) {
    for (int i = 0; i < seeds.size() && !scores(enough); i++) {
      PageMaps maps = PageMaps.from(seeds.get(i), lines, picture);
      plainlyFlat |= maps.plainlyFlat();
      for (Supplier<Optional<PageMap>> way : maps.ways()) {
        try {
          if (!scores(enough)) {
            way.get().ifPresent(this::tryMap);
          }
        } catch (UnreadablePageException e) {
          refusal = refusal == null ? e : refusal;
        }
      }
    }
  }

  /**
   * What an unusual way of looking finds may be chance, and is believed only of a block of leads.
   */
  private void guess(Supplier<Optional<PageReading>> way) {
    try {
      if (!scores(POOR_SCORE)) {
        way.get().filter(reading -> !reading.layout().isStrips()).ifPresent(this::enter);
      }
    } catch (UnreadablePageException e) {
      // The usual ways give the reason that helps.
    }
  }

  /** Where the grid fades out before the traces end, the map is carried on beyond it. */
  private void tryMap(PageMap map) {
    PageReading reading = byGrid(picture, map, true);
    Rival before = best;
    if (enter(reading).explained < NEARLY_ALL || reading.runsOffThePage()) {
      PageMap wider = map.widened(picture);
      if (wider.widthMm() * wider.heightMm() > LEAD_TO_WIN * map.widthMm() * map.heightMm()) {
        PageReading whole = byGrid(picture, wider, true);
        best = reading.runsOffThePage() ? before : best;
        enter(whole);
      }
    }
  }

  private boolean scores(double least) {
    return best != null && (best.score >= least || best.isSettled());
  }

  private Rival enter(PageReading reading) {
    List<Point2D> traced = reading.tracedPixels().toList();
    double explained =
        waves.shareOn(traced, reading.marginPixels(), largeSquareDiagonal(reading.map()));
    double span =
        Math.max(
            span(traced, Point2D::getX) / picture.width(),
            span(traced, Point2D::getY) / picture.height());
    Rival rival =
        new Rival(reading, explained, explained * Math.min(1, span / USUAL_SPAN) * reading.trust());
    if (best == null || rival.score > LEAD_TO_WIN * best.score) {
      best = rival;
    }
    return rival;
  }

  private static Point2D largeSquareDiagonal(PageMap map) {
    Point2D from = map.pixel(map.widthMm() / 2, map.heightMm() / 2);
    Point2D to =
        map.pixel(map.widthMm() / 2 + LARGE_SQUARE_MM, map.heightMm() / 2 + LARGE_SQUARE_MM);
    return new Point2D.Double(to.getX() - from.getX(), to.getY() - from.getY());
  }

  private static double span(List<Point2D> points, ToDoubleFunction<Point2D> axis) {
    DoubleSummaryStatistics places = points.stream().mapToDouble(axis).summaryStatistics();
    return points.isEmpty() ? 0 : places.getMax() - places.getMin();
  }

  private PageReading winner() {
    if (best == null) {
      throw refusal == null ? new UnreadablePageException(NOTHING_FOUND) : refusal;
    }
    String share = "Only " + Math.round(100 * best.explained) + "% of the waves in the picture ";
    if (best.explained < MIN_EXPLAINED) {
      throw new UnreadablePageException(
          share.toLowerCase(Locale.ROOT)
              + "could be followed, and the rest may belong to the ECG. Crop it to one ECG, or take it again lying flat");
    }
    return best.explained >= FULLY_EXPLAINED
        ? best.reading
        : best.reading.warned(
            PageWarning.note(
                share + "were traced, so part of the ECG may be missing. Check the overlay."));
  }

  private Optional<PageReading> byAnyMesh(Picture shown, GridLines itsLines) {
    return GridSpectrum.candidates(itsLines.lines()).stream()
        .flatMap(seed -> byMesh(shown, itsLines, seed).stream())
        .findFirst();
  }

  private Optional<PageReading> byMesh(Picture shown, GridLines itsLines, GridPatch seed) {
    return PageMaps.meshed(seed, itsLines, shown).map(map -> byGrid(shown, map, true));
  }

  private PageReading byGrid(Picture shown, PageMap map, boolean mayRescale) {
    String resolution = Math.round(25.4 * map.pixelsPerMm()) + " dpi";
    if (map.pixelsPerMm() < MIN_PIXELS_PER_MM) {
      throw new UnreadablePageException(
          "the picture has about "
              + resolution
              + ", too coarse to trace. Scan it at 200 dpi or more");
    }
    PagePlan plan = PagePlan.of(RasterSheet.of(shown, map, true, print), settings.layout());
    double size = mayRescale ? sizeAgainstGrid(plan) : 1;
    if (size != 1) {
      return byGrid(shown, map.enlarged(1 / size), false)
          .warned(
              PageWarning.note(
                  "The rows and the pulse are both "
                      + Math.round(100 * size)
                      + "% of their usual size against the grid, so the scale was taken from them."));
    }
    double rowMm = plan.extent().lengthMm();
    if (plan.columnCount() > 1 && (rowMm < SHORTEST_ROW_MM || rowMm > LONGEST_ROW_MM)) {
      throw new UnreadablePageException(
          "by its grid, its rows would be "
              + Math.round(rowMm)
              + " mm long, as no twelve-lead page has them");
    }
    PageReading reading = Digitiser.read(plan, settings);
    return map.pixelsPerMm() >= COARSE_PIXELS_PER_MM
        ? reading
        : reading.warned(
            PageWarning.note(
                "The picture has only about "
                    + resolution
                    + ", so small and narrow waves may be lost."));
  }

  /**
   * Some grids are not of 5 mm, or their heavy lines mislead. The pulse and the length of the rows
   * then agree on another scale; otherwise this is 1.
   */
  private double sizeAgainstGrid(PagePlan plan) {
    double pulseMm =
        Quantiles.median(
            plan.extent().pulses().values().stream()
                .mapToDouble(PrintedPulse::gainMmPerMv)
                .toArray());
    double size = plan.extent().lengthMm() / USUAL_TRACE_MM;
    boolean agree = Math.abs(pulseMm / PaperScale.STANDARD_GAIN_MM_PER_MV / size - 1) < 0.05;
    // Two columns of 2.5 s at half gain are a real layout; four of 1.25 s are not.
    boolean half = pulseMm == PaperScale.STANDARD_GAIN_MM_PER_MV / 2;
    boolean odd = half ? plan.columnCount() == 4 : !PrintedPulse.isStandard(pulseMm);
    boolean given = settings.speedMmPerS() != null || settings.gainMmPerMv() != null;
    if (plan.isStrips() || given || !agree || !odd || plan.statesOtherScale()) {
      return 1;
    }
    return half ? 0.5 : size;
  }

  /** A bilevel scan or a fax may have lost its grid. The scale then rests on what else is usual. */
  private Optional<PageReading> withoutGrid() {
    GridPatch guess = PageMaps.withoutGrid(lines, picture);
    PagePlan plan =
        planWithoutGrid(guess.scaled(planWithoutGrid(guess).extent().lengthMm() / USUAL_TRACE_MM));
    String warning =
        "No grid was found, so the rows were assumed to be 250 mm long. Times and amplitudes rest on that.";
    return plan.isSure()
        ? Optional.of(
            Digitiser.read(plan, settings)
                .warned(
                    new PageWarning(
                        warning, plan.extent().pulses().isEmpty() ? SourceDoubt.Kind.GAIN : null)))
        : Optional.empty();
  }

  private PagePlan planWithoutGrid(GridPatch paper) {
    return PagePlan.of(
        RasterSheet.of(picture, PageMap.even(paper, picture), false, print), settings.layout());
  }
}
