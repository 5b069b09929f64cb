package org.roughbeat.paper.trace;

import boofcv.alg.misc.ImageStatistics;
import boofcv.struct.image.GrayU8;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.roughbeat.paper.grid.PageMap;
import org.roughbeat.paper.page.Picture;
import org.roughbeat.paper.page.PrintedWord;
import org.roughbeat.paper.text.LineImage;
import org.roughbeat.paper.text.PrintedScale;
import org.roughbeat.paper.text.PrintedText;
import org.roughbeat.paper.text.TextLines;
import org.roughbeat.paper.text.TextRecogniser;

/**
 * Reads print that is not there as text: between the rows of a sheet, and above and below its grid.
 */
final class SheetText {
  private static final int MM = Ink.PIXELS_PER_MM;

  /** A header or footer may lie this far beyond the flat sheet, which it overlaps by a line. */
  private static final double BEYOND_MM = 45;

  private static final double OVERLAP_MM = 8;

  /** Print is at least this share as dark as the trace. */
  private static final double PRINT_SHARE = 0.38;

  /** What a recognised word can reach; 1 is for the text of a PDF. */
  private static final double MOST_CONFIDENCE = 0.999;

  /** Pixels beside a pen's path that are its own ink. */
  private static final int PEN_REACH = 3;

  /** A larger sheet is no ECG page, and would take much memory to draw. */
  private static final double MAX_AREA_MM2 = 200_000;

  /**
   * A word that a trace crosses is never sure, and less so if it reads otherwise without the trace.
   */
  private static final double TOUCHED_SHARE = 0.8;

  private static final double DISPUTED_SHARE = 0.6;

  // A line that states the scale is long and low. If no scale was read, unclear ones are read
  // again.
  private static final double SCALE_LINE_HEIGHTS = 5;
  private static final double TALLEST_SCALE_MM = 3.5;
  private static final double CLEAR_LINE = 0.9;
  private static final int MOST_LINES_READ_AGAIN = 3;

  /** How far the top and the baseline are moved down, in pixels. */
  private static final int[][] BOX_SHIFTS = {{0, 0}, {3, 0}, {-3, 0}, {0, -3}, {3, -3}};

  private final GrayU8 written;
  private final GrayU8 withGrid;
  private final GrayU8 loose;
  private final double threshold;

  SheetText(Ink ink, List<PenPath> paths, InkContrast contrast) {
    written = ink.upright();
    withGrid = ink.withGrid();
    loose = written.clone();
    threshold = Math.max(contrast.threshold(), PRINT_SHARE * contrast.trace());
    for (PenPath path : paths) {
      for (int x = 0; x < ink.width; x++) {
        int last = Math.min(ink.height - 1, path.bottom(x, PEN_REACH - 1) + PEN_REACH);
        for (int y = Math.max(0, path.top(x, PEN_REACH - 1) - PEN_REACH); y <= last; y++) {
          loose.data[y * ink.width + x] = 0;
        }
      }
    }
  }

  /** The words on the sheet. Lines are found with the traces wiped out, and read with them. */
  List<PrintedWord> words() {
    List<Rectangle2D> lines = TextLines.in(loose, threshold);
    List<List<PrintedWord>> byLine =
        readEach(
            lines,
            lines.stream()
                .map(line -> LineImage.of(isRuled(line) ? written : withGrid, line))
                .toList(),
            0);
    if (!PrintedScale.in(PrintedText.NONE.with(joined(byLine))).isComplete()) {
      IntStream.range(0, lines.size())
          .filter(i -> mayStateScale(lines.get(i)) && clarity(byLine.get(i)) < CLEAR_LINE)
          .limit(MOST_LINES_READ_AGAIN)
          .forEach(i -> byLine.set(i, readAgain(lines.get(i), byLine.get(i))));
    }
    List<PrintedWord> words = joined(byLine);
    return words.stream()
        .map(word -> isTouched(word) ? lessSure(word, TOUCHED_SHARE) : word)
        .toList();
  }

  private static boolean mayStateScale(Rectangle2D line) {
    return line.getWidth() > SCALE_LINE_HEIGHTS * line.getHeight()
        && line.getHeight() < TALLEST_SCALE_MM * MM;
  }

  /** Remains of a grid shift the box of a line, so others are tried, with the grid and without. */
  private List<PrintedWord> readAgain(Rectangle2D line, List<PrintedWord> first) {
    List<Rectangle2D> boxes = new ArrayList<>();
    List<LineImage> images = new ArrayList<>();
    for (int[] shift : BOX_SHIFTS) {
      for (GrayU8 image : List.of(written, withGrid)) {
        boxes.add(
            new Rectangle2D.Double(
                line.getX(),
                line.getY() + shift[0],
                line.getWidth(),
                line.getHeight() - shift[0] + shift[1]));
        images.add(LineImage.of(image, boxes.get(boxes.size() - 1)));
      }
    }
    return Stream.concat(Stream.of(first), readEach(boxes, images, 0).stream())
        .max(Comparator.comparingDouble(SheetText::sureLetters))
        .orElse(first);
  }

  private static double sureLetters(List<PrintedWord> words) {
    return words.stream().mapToDouble(word -> word.text().length() * word.confidence()).sum();
  }

  private static double clarity(List<PrintedWord> words) {
    return sureLetters(words)
        / Math.max(1, words.stream().mapToInt(word -> word.text().length()).sum());
  }

  /** Whether a trace runs through a word, where it turns one figure into another. */
  private boolean isTouched(PrintedWord word) {
    for (int y = Ink.pixel(word.y() - word.height()); y < Ink.pixel(word.y()); y++) {
      for (int x = Ink.pixel(word.x()); x < Ink.pixel(word.end().getX()); x++) {
        if (written.isInBounds(x, y)
            && written.unsafe_get(x, y) - loose.unsafe_get(x, y) > threshold) {
          return true;
        }
      }
    }
    return false;
  }

  private static PrintedWord lessSure(PrintedWord word, double share) {
    return new PrintedWord(
        word.text(), word.start(), word.end(), word.height(), share * word.confidence());
  }

  /**
   * Every way of reading places where words are expected, in millimetres, though none was found.
   */
  List<PrintedWord> wordsAt(List<Rectangle2D> placesMm) {
    List<Rectangle2D> lines = new ArrayList<>();
    List<LineImage> images = new ArrayList<>();
    for (Rectangle2D place : placesMm) {
      for (GrayU8 image : List.of(written, loose)) {
        lines.add(
            AffineTransform.getScaleInstance(MM, MM).createTransformedShape(place).getBounds2D());
        images.add(LineImage.of(image, lines.get(lines.size() - 1)));
      }
    }
    List<PrintedWord> words = read(lines, images, 0);
    return words.stream()
        .map(
            word ->
                !isTouched(word)
                    ? word
                    : lessSure(
                        word,
                        words.stream()
                                    .filter(
                                        other ->
                                            other.y() == word.y()
                                                && other.text().equals(word.text()))
                                    .count()
                                > 1
                            ? TOUCHED_SHARE
                            : DISPUTED_SHARE))
        .toList();
  }

  /** The words above and below the sheet, where there is no grid to take out. */
  static List<PrintedWord> wordsBeyond(Picture picture, PageMap map) {
    List<PrintedWord> words = new ArrayList<>();
    for (double topMm : new double[] {-BEYOND_MM, map.heightMm() - OVERLAP_MM}) {
      PageMap band =
          new PageMap(map.widthMm(), BEYOND_MM + OVERLAP_MM, (x, y) -> map.pixel(x, y + topMm));
      Point2D beyond = band.pixel(band.widthMm() / 2, topMm < 0 ? BEYOND_MM - 1 : OVERLAP_MM + 1);
      if (picture.bands().get(0).isInBounds((int) beyond.getX(), (int) beyond.getY())) {
        Ink ink = InkSeparation.separate(picture, band, false);
        GrayU8 image = ink.upright();
        List<Rectangle2D> lines =
            TextLines.in(image, PRINT_SHARE * Math.max(100, ImageStatistics.max(image))).stream()
                .filter(
                    line ->
                        topMm < 0 ? line.getY() < BEYOND_MM * MM : line.getMaxY() > OVERLAP_MM * MM)
                .toList();
        words.addAll(
            read(lines, lines.stream().map(line -> LineImage.of(image, line)).toList(), topMm));
      }
    }
    return words;
  }

  /** The words that filled shapes spell, on a sheet of this size or above or below it. */
  static List<PrintedWord> wordsOfOutlines(
      List<Shape> outlinesMm, double widthMm, double heightMm) {
    if (outlinesMm.isEmpty() || widthMm * heightMm > MAX_AREA_MM2) {
      return List.of();
    }
    GrayU8 image = new GrayU8(Ink.pixel(widthMm), Ink.pixel(heightMm + 2 * BEYOND_MM));
    BufferedImage sheet =
        new BufferedImage(image.width, image.height, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D pen = sheet.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.scale(MM, MM);
    pen.translate(0, BEYOND_MM);
    outlinesMm.forEach(pen::fill);
    pen.dispose();
    sheet.getRaster().getDataElements(0, 0, image.width, image.height, image.data);
    List<Rectangle2D> lines = TextLines.in(image, PRINT_SHARE * 255);
    return read(lines, lines.stream().map(line -> LineImage.of(image, line)).toList(), -BEYOND_MM);
  }

  /** Taking a grid out harms letters a little, so it is done only where there is one. */
  private boolean isRuled(Rectangle2D line) {
    Rectangle box = line.getBounds().intersection(new Rectangle(written.width, written.height));
    double ink = 0;
    double grid = 0;
    for (int y = box.y; y < box.getMaxY(); y++) {
      for (int x = box.x; x < box.getMaxX(); x++) {
        int own = written.unsafe_get(x, y);
        ink = Math.max(ink, own);
        grid += own > threshold / 2 ? 0 : withGrid.unsafe_get(x, y) - own;
      }
    }
    return grid > 0.09 * ink * box.width * box.height;
  }

  private static List<PrintedWord> read(
      List<Rectangle2D> lines, List<LineImage> images, double topMm) {
    return joined(readEach(lines, images, topMm));
  }

  private static List<PrintedWord> joined(List<List<PrintedWord>> byLine) {
    return byLine.stream().flatMap(List::stream).toList();
  }

  private static List<List<PrintedWord>> readEach(
      List<Rectangle2D> lines, List<LineImage> images, double topMm) {
    List<List<TextRecogniser.Spelling>> read = TextRecogniser.builtIn().read(images);
    List<List<PrintedWord>> byLine = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      List<PrintedWord> words = new ArrayList<>();
      byLine.add(words);
      double baselineMm = topMm + lines.get(i).getMaxY() / MM;
      for (TextRecogniser.Spelling word : read.get(i)) {
        words.add(
            new PrintedWord(
                word.text(),
                new Point2D.Double(word.from() / MM, baselineMm),
                new Point2D.Double(word.to() / MM, baselineMm),
                lines.get(i).getHeight() / MM,
                Math.min(MOST_CONFIDENCE, word.confidence())));
      }
    }
    return byLine;
  }
}
