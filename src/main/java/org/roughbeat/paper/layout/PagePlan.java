package org.roughbeat.paper.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roughbeat.paper.Layout;
import org.roughbeat.paper.PaperScale;
import org.roughbeat.paper.page.PrintedWord;
import org.roughbeat.paper.page.UnreadablePageException;
import org.roughbeat.paper.text.PrintedScale;
import org.roughbeat.paper.text.PrintedText;
import org.roughbeat.paper.trace.LeadColumns;
import org.roughbeat.paper.trace.RowTrace;
import org.roughbeat.paper.trace.TracedSheet;
import org.roughbeat.recording.Lead;
import org.roughbeat.recording.SourceDoubt;

/**
 * A sheet the right way up, and where its leads lie. Printed names decide where they can be read;
 * elsewhere the layout is the one in which the limb leads add up.
 */
public final class PagePlan {
  /** Names of this weight show which way is up, since hardly any reads the same upside down. */
  private static final double UPRIGHT_NAMES = 1.5;

  private static final String CHECK = " Check the overlay.";

  final TracedSheet sheet;
  final RowLabels labels;
  final List<PageWarning> warnings = new ArrayList<>();

  /** Null on a page of strips. */
  final @Nullable LayoutGuess block;

  /** Whether the limb leads add up only if each has a gain of its own. */
  final boolean gainsDiffer;

  private final SheetView view;
  private final @Nullable Layout given;

  private PagePlan(TracedSheet sheet, SheetView view, RowLabels labels, @Nullable Layout given) {
    this.sheet = sheet;
    this.view = view;
    this.labels = labels;
    this.given = given;
    if (given != null && given.rows() > view.rows().size()) {
      throw new UnreadablePageException(
          "layout "
              + given
              + " needs "
              + given.rows()
              + " rows of trace, but the page shows "
              + view.rows().size());
    }
    if (labels.weight() < UPRIGHT_NAMES
        && !statesScale(sheet)
        && view.confirmed().isEmpty()
        && view.extent().uprightness() <= 0
        && (sheet.wasSideways() || view.arrow() < -SheetView.CLEAR_ARROW)) {
      warnings.add(
          new PageWarning(
              "Nothing shows for sure which way up the page is. Check the overlay, and turn the picture if it is upside down.",
              SourceDoubt.Kind.LAYOUT));
    }
    block = given != null && given.isStrips() ? null : byNames().or(this::bySignal).orElse(null);
    gainsDiffer = block != null && block.gainsDiffer(view.rows());
  }

  public static PagePlan of(TracedSheet sheet, @Nullable Layout given) {
    SheetView view = SheetView.of(sheet.rows(), sheet.looseInkMm(), given);
    RowLabels labels = new RowLabels(sheet, view.extent());
    if (labels.weight() >= UPRIGHT_NAMES) {
      return new PagePlan(sheet, view, labels, given);
    }
    List<RowTrace> turnedRows =
        new ArrayList<>(sheet.rows().stream().map(RowTrace::upsideDown).toList());
    Collections.reverse(turnedRows);
    double lead = SheetView.of(turnedRows, new double[0], given).support() - view.support();
    boolean likelier = lead > (sheet.wasSideways() ? 0 : 0.1) && !statesScale(sheet);
    if (likelier || (lead > -0.1 && !statesScale(sheet))) {
      TracedSheet turned = sheet.upsideDown();
      SheetView turnedView = SheetView.of(turned.rows(), turned.looseInkMm(), given);
      RowLabels turnedLabels = new RowLabels(turned, turnedView.extent());
      if (likelier || turnedLabels.weight() >= UPRIGHT_NAMES || statesScale(turned)) {
        return new PagePlan(turned, turnedView, turnedLabels, given);
      }
    }
    return new PagePlan(sheet, view, labels, given);
  }

  /** Whether a speed or gain can be read on the sheet as it lies. */
  private static boolean statesScale(TracedSheet sheet) {
    PrintedScale scale =
        PrintedScale.in(
            PrintedText.NONE.with(
                sheet.print().words().stream().filter(PrintedWord::isLevel).toList()));
    return !scale.speeds().isEmpty() || !scale.gains().isEmpty();
  }

  /** Whether the page prints a speed or a gain that is not the standard one. */
  public boolean statesOtherScale() {
    PrintedScale printed = PrintedScale.in(sheet.print());
    return printed.speeds().stream().anyMatch(speed -> speed != PaperScale.STANDARD_SPEED_MM_PER_S)
        || printed.gains().stream()
            .limit(1)
            .anyMatch(gain -> gain != PaperScale.STANDARD_GAIN_MM_PER_MV);
  }

  public SignalExtent extent() {
    return view.extent();
  }

  /** How many leads share a row. */
  public int columnCount() {
    return columns().count();
  }

  public boolean isStrips() {
    return block == null;
  }

  /** Whether the layout and the way up are beyond doubt. */
  public boolean isSure() {
    return !gainsDiffer && warnings.stream().allMatch(warning -> warning.doubt() == null);
  }

  LeadColumns columns() {
    return block == null
        ? new LeadColumns(extent().startMm(), extent().lengthMm(), 1, 0, 0)
        : block.columns();
  }

  private Optional<LayoutGuess> byNames() {
    LayoutGuess confirmed = view.limbLeadsOnly().isPresent() ? null : view.confirmed().orElse(null);
    Optional<NamedLayout> found =
        NamedLayout.find(labels, view.rows().size(), confirmed, given)
            .filter(named -> named.score() >= NamedLayout.MIN_SCORE);
    if (found.isEmpty()) {
      labels.lookAgain(0, 0, 1);
      return Optional.empty();
    }
    int first = found.get().firstRow();
    int rows = found.get().order().rows();
    int count = found.get().order().columns();
    labels.lookAgain(first, rows, count);
    NamedLayout named = NamedLayout.inBlock(labels, first, rows, count);
    if (named.score()
            + (confirmed != null && named.hasShapeOf(confirmed) ? NamedLayout.RELATIONS_WORTH : 0)
        < NamedLayout.MIN_SCORE) {
      return Optional.empty();
    }
    LeadOrder order = named.overruled(labels);
    LayoutGuess guess =
        withBestSign(order, view.finder().find(count, first, rows, labels.stepMm(count)));
    warnOfNames(named, guess.order());
    return Optional.of(guess);
  }

  /** The minus of -aVR is small and often not printed, and the limb leads show it better. */
  private LayoutGuess withBestSign(LeadOrder order, LeadColumns columns) {
    LayoutGuess asNamed = LayoutGuess.of(view.rows(), order, columns);
    int place = order.placeOf("aVR");
    if (place < 0 || !(asNamed.misfit() > LayoutGuess.MAX_MISFIT / 2)) {
      return asNamed;
    }
    LayoutGuess other =
        LayoutGuess.of(
            view.rows(), order.with(place, order.polarityAt(place) < 0 ? "aVR" : "-aVR"), columns);
    return other.misfit() < asNamed.misfit() / 2 ? other : asNamed;
  }

  private void warnOfNames(NamedLayout named, LeadOrder order) {
    List<Optional<RowLabels.RowLabel>> read = named.read(labels);
    List<String> unread = new ArrayList<>();
    for (int place = 0; place < read.size(); place++) {
      String label = order.labelAt(place);
      Optional<RowLabels.RowLabel> other =
          read.get(place).filter(name -> !LeadOrder.withoutSign(name.name()).equals(label));
      if (label.startsWith("V")
          && other
              .filter(
                  name -> mayStandFor(name, label) && !isReadAtItsPlace(name.name(), order, read))
              .isPresent()) {
        warnings.add(
            PageWarning.note(
                "Lead "
                    + label
                    + " is named by its place, but its printed name looks like "
                    + other.get().name()
                    + "."
                    + CHECK));
      } else if (label.startsWith("V") && (read.get(place).isEmpty() || other.isPresent())) {
        unread.add(label);
      }
    }
    List<String> chest = order.names().stream().filter(name -> name.startsWith("V")).toList();
    boolean standard = chest.isEmpty() || String.join(" ", chest).equals(LeadOrder.CHEST);
    if (LeadOrder.CHEST.startsWith(String.join(" ", chest)) && !standard) {
      warnings.add(
          PageWarning.note(
              "The page shows only "
                  + String.join(", ", chest)
                  + " of the chest leads, so it may be cut off."
                  + CHECK));
    } else if (!standard) {
      warnings.add(
          PageWarning.note(
              "The chest leads are not the usual six. They were named as printed: "
                  + String.join(", ", chest)
                  + "."));
    }
    // One name of a column vouches for the other two, whose electrodes would have moved with it.
    boolean columnUnread =
        Stream.of(List.of("V1", "V2", "V3"), List.of("V4", "V5", "V6"))
            .anyMatch(unread::containsAll);
    if (columnUnread || (!standard && !unread.isEmpty())) {
      warnings.add(
          PageWarning.note(
              "The names of "
                  + String.join(", ", unread)
                  + " could not be read, so these leads were named by their places."
                  + CHECK));
    }
  }

  private Optional<LayoutGuess> bySignal() {
    int count = view.rows().size();
    Optional<LayoutGuess> limbs = given == null ? view.limbLeadsOnly() : Optional.empty();
    if (view.candidates().isEmpty()
        || limbs.isPresent()
        || (given == null && view.confirmed().isEmpty() && namesEachRow())) {
      return limbs
          .filter(guess -> guess.order().rows() == Lead.LIMB.size())
          .map(
              guess ->
                  LayoutGuess.of(
                      view.rows(),
                      LeadOrder.usual(guess.order().rows(), 1, guess.order().isCabrera()),
                      view.finder()
                          .find(1, guess.columns().firstRow(), guess.order().rows(), Double.NaN)));
    }
    Optional<LayoutGuess> found =
        view.confirmed()
            .or(
                () ->
                    LayoutGuess.best(
                        view.candidates().stream()
                            .filter(guess -> guess.isUsual() && guess.gainsDiffer(view.rows()))
                            .toList()));
    if (found.isEmpty() && (given != null || count == 12 || count == 13)) {
      found =
          LayoutGuess.best(
              view.candidates().stream()
                  .filter(guess -> given != null || guess.isUsual())
                  .toList());
      warnings.add(
          new PageWarning(
              "The limb leads do not add up as they should, so the layout and the order of the leads are not confirmed."
                  + CHECK,
              SourceDoubt.Kind.LAYOUT));
    }
    if (found.isEmpty() && !view.looksLikeStrips()) {
      throw new UnreadablePageException(
          "its "
              + count
              + " rows fit no known layout: their names cannot be read, and the limb leads do not add up in any. If the page is sound, give --layout");
    }
    if (found.isPresent() && given == null && labels.weight() > NamedLayout.MIN_SCORE + 1) {
      warnings.add(
          new PageWarning(
              "The printed names fit no layout, so the leads were named by their places, which may be wrong."
                  + CHECK,
              SourceDoubt.Kind.LAYOUT));
    } else if (found.isPresent() && given == null) {
      warnings.add(
          PageWarning.note(
              "The lead names could not be read, so the leads were named by their places"
                  + (found.get().order().isCabrera()
                      ? ", in Cabrera order: aVL, I, -aVR, II, aVF, III."
                      : ".")
                  + CHECK));
    }
    return found;
  }

  /** Whether every row has a name at its start, and no row one further on. */
  private boolean namesEachRow() {
    return IntStream.range(0, view.rows().size())
            .allMatch(
                row ->
                    labels
                        .at(row, 0, 1)
                        .filter(label -> label.confidence() >= NamedLayout.SURE)
                        .isPresent())
        && labels.all().stream()
            .noneMatch(
                label -> labels.columnOf(label, 1) < 0 && label.weight() > NamedLayout.SURE / 2);
  }

  private static boolean isReadAtItsPlace(
      String name, LeadOrder order, List<Optional<RowLabels.RowLabel>> read) {
    return order.placeOf(name) >= 0
        && read.get(order.placeOf(name)).filter(label -> label.name().equals(name)).isPresent();
  }

  /**
   * Electrodes are moved to the right, or three at a time to the back. Other readings must be sure.
   */
  private static boolean mayStandFor(RowLabels.RowLabel read, String label) {
    String name = read.name();
    boolean moved =
        name.endsWith("R")
            || (name.matches("V[789]") && (name.charAt(1) - label.charAt(1)) % 3 == 0)
            || !LeadOrder.CHEST.contains(label);
    return name.startsWith("V")
        && read.weight() > (moved ? NamedLayout.SURE / 2 : NamedLayout.SURE);
  }
}
