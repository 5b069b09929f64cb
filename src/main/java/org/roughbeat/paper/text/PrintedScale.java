package org.roughbeat.paper.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.roughbeat.paper.PaperScale;

/**
 * The speed and the gains that a page states.
 *
 * @param speeds the different speeds, in mm/s
 * @param gains the different gains, in mm/mV; where limb and chest leads differ, the limbs' first
 * @param chestApart whether the second gain is that of the chest leads
 * @param unreadSpeed whether a speed is printed whose figure could not be read
 * @param unreadGain the same for a gain
 */
public record PrintedScale(
    List<Double> speeds,
    List<Double> gains,
    boolean chestApart,
    boolean unreadSpeed,
    boolean unreadGain) {
  /** Digits, and the letters that are mistaken for them. */
  private static final String FIGURE = "((?:[\\dOI][ .,]{0,2}){0,5}[\\dOI]|) ?";

  private static final String PER = " ?[/I] ?";
  private static final Pattern SPEED =
      Pattern.compile(FIGURE + "(?:M ?M|ММ)" + PER + "(?:[SС]|5(?!\\d))");
  private static final String PER_MV = "(?:M ?M|ММ)" + PER + "(?:M ?[VUY]|МВ)";
  private static final Pattern GAIN = Pattern.compile(FIGURE + PER_MV);

  /** What is left of a gain's unit when its first letters are lost. */
  private static final Pattern SPOILED_GAIN = Pattern.compile("(\\w ?/ ?M ?V|MMMV)");

  private static final Pattern BOTH_GAINS =
      Pattern.compile(
          "(?<![\\d.,])(\\d{1,2}(?:[.,]\\d)?) ?[/,] ?(\\d{1,2}(?:[.,]\\d)?) ?" + PER_MV);
  private static final Pattern CHEST_GAIN =
      Pattern.compile(
          "(?:CHEST|PRECORD|BRUST|THORA|V[1I] ?- ?V6)[A-Z :.]{0,12}?" + FIGURE + PER_MV);

  /** The longest first, since "12.5" ends as "5" does. */
  private static final List<String> SPEEDS = List.of("12.5", "6.25", "100", "25", "50", "10", "5");

  private static final List<String> GAINS = List.of("2.5", "10", "20", "40", "5");

  /** A recognised figure must be this sure, unless it is the standard one. */
  private static final double MIN_CONFIDENCE = 0.5;

  public static PrintedScale in(PrintedText text) {
    List<Double> speeds =
        figures(text.find(SPEED), SPEEDS, PaperScale.STANDARD_SPEED_MM_PER_S).stream()
            .filter(speed -> speed >= 5 && speed <= 200)
            .toList();
    List<Double> gains = new ArrayList<>(gains(text.find(GAIN)));
    List<Double> chest = gains(text.find(CHEST_GAIN));
    for (PrintedText.Mention both : text.find(BOTH_GAINS)) {
      double limb = Double.parseDouble(both.match().group(1).replace(',', '.'));
      if (gains.size() == 1 && limb == 2 * gains.get(0)) {
        gains.add(0, limb);
      }
    }
    if (gains.size() == 2 && chest.equals(gains.subList(0, 1))) {
      Collections.reverse(gains);
    }
    if (gains.size() == 1
        && chest.equals(gains)
        && text.find(GAIN).size() == 1
        && gains.get(0) != PaperScale.STANDARD_GAIN_MM_PER_MV) {
      // Only the chest leads' gain is stated, as it is the one that is not usual.
      gains.add(0, PaperScale.STANDARD_GAIN_MM_PER_MV);
    }
    boolean apart = gains.size() == 2 && (!chest.isEmpty() || gains.get(0) == 2 * gains.get(1));
    long gainsRead =
        text.find(GAIN).stream().filter(mention -> !gains(List.of(mention)).isEmpty()).count();
    return new PrintedScale(
        speeds,
        gains,
        apart,
        speeds.isEmpty() && !text.find(SPEED).isEmpty(),
        gainsRead < Math.max(text.find(GAIN).size(), text.find(SPOILED_GAIN).size()) && !apart);
  }

  /** Whether both a speed and a gain were read, and none was left unread. */
  public boolean isComplete() {
    return !speeds.isEmpty() && !gains.isEmpty() && !unreadGain;
  }

  private static List<Double> gains(List<PrintedText.Mention> mentions) {
    return figures(mentions, GAINS, PaperScale.STANDARD_GAIN_MM_PER_MV).stream()
        .filter(gain -> gain >= 1 && gain <= 100)
        .toList();
  }

  private static List<Double> figures(
      List<PrintedText.Mention> mentions, List<String> usual, double standard) {
    return mentions.stream()
        .flatMap(
            mention ->
                figure(mention, usual)
                    .filter(value -> value == standard || mention.confidence() >= MIN_CONFIDENCE)
                    .stream())
        .distinct()
        .toList();
  }

  /**
   * A PDF may state any figure. A recognised one must be usual, and may have lost or gained a
   * space.
   */
  private static Optional<Double> figure(PrintedText.Mention mention, List<String> usual) {
    String printed = mention.match().group(1).replace(',', '.');
    if (mention.confidence() == 1) {
      String last = printed.substring(printed.lastIndexOf(' ') + 1);
      return Optional.of(last)
          .filter(word -> word.matches("\\d{1,3}(\\.\\d{1,2})?"))
          .map(Double::valueOf);
    }
    String digits = printed.replace('O', '0').replace('I', '1').replaceFirst("\\. ?0{1,2}$", "");
    String joined = digits.replace(" ", "");
    String lastWord = digits.substring(digits.lastIndexOf(' ') + 1);
    // "15" is no 5, but the 25 of "AC5025" is one.
    return usual.stream()
        .filter(figure -> figure.length() > 1 ? joined.endsWith(figure) : lastWord.equals(figure))
        .findFirst()
        .map(Double::valueOf);
  }
}
