package org.roughbeat.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.roughbeat.paper.MadePages.DPI;
import static org.roughbeat.paper.MadePages.NO_PULSE;
import static org.roughbeat.paper.MadePages.SIGNAL;
import static org.roughbeat.paper.MadePages.assertShows;
import static org.roughbeat.paper.MadePages.labels;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roughbeat.paper.render.EcgPaper;
import org.roughbeat.paper.render.PaperStyle;
import org.roughbeat.recording.Channel;
import org.roughbeat.recording.Lead;
import org.roughbeat.recording.Recording;
import org.roughbeat.recording.SourceDoubt;
import org.roughbeat.simulation.EcgSimulator;

class PrintOnPagesTest {
  private static final List<String> LIMB = List.of("I", "II", "III", "aVR", "aVL", "aVF");
  private static final List<String> CHEST = List.of("V1", "V2", "V3", "V4", "V5", "V6");

  private MadePages pages;

  @BeforeEach
  void start(@TempDir Path folder) {
    pages = new MadePages(folder);
  }

  @Test
  void speedAndChestGainThatAreOnlyPrintedAreRead() {
    PaperReading reading =
        pages.read(
            EcgPaper.of(SIGNAL)
                .withLayout(Layout.parse("6x2"))
                .withStyle(NO_PULSE)
                .withScale(50, 10)
                .withHalvedChestLeads()
                .toImage(DPI));

    assertThat(reading.scale())
        .isEqualTo(new PaperScale(50, PaperScale.Source.PRINTED, 10, PaperScale.Source.PRINTED));
    assertShows(reading.recording(), "II", "II");
    assertShows(reading.recording(), "V5", "V5");
  }

  @Test
  void printedRateSettlesTheSpeedAndIsShownAsTheDevices() {
    PaperReading reading =
        pages.read(
            EcgPaper.of(SIGNAL)
                .withStyle(NO_PULSE)
                .withScale(50, 10)
                .withFooter("HR 67 bpm    QT/QTc 380/402 ms")
                .toImage(DPI));

    assertThat(reading.scale().speedMmPerS()).isEqualTo(50);
    assertThat(reading.recording().device().measurements())
        .isEqualTo(Map.of("heartRateBpm", 67.0, "qtMs", 380.0, "qtcMs", 402.0));
  }

  @Test
  void speedIsDoubtedOnlyIfTheBeatsFitAnother() {
    EcgPaper paper =
        EcgPaper.of(SIGNAL).withLayout(Layout.parse("6x2")).withStyle(NO_PULSE).withFooter("");

    assertThat(pages.read(paper.toPdf()).recording().warnings())
        .noneMatch(text -> text.contains("--speed"));
    assertThat(
            pages.read(paper.withScale(50, 10).toPdf()).recording().doubts(SourceDoubt.Kind.SPEED))
        .isTrue();
  }

  @Test
  void halfSpeedIsSuspectedWhereTheGainIsPrintedAndTheSpeedIsNot() {
    EcgPaper slow =
        EcgPaper.of(new EcgSimulator().heartRateBpm(48).simulate().recording())
            .withLayout(Layout.parse("6x2"))
            .withScale(12.5, 10)
            .withFooter("10 mm/mV");

    assertThat(pages.read(slow.toPdf()).recording().doubts(SourceDoubt.Kind.SPEED)).isTrue();
  }

  @Test
  void pageAtHalfSpeedAndHalfGainIsNoShrunkenPage() {
    Recording read = pages.read(EcgPaper.of(SIGNAL).withScale(12.5, 5).toImage(250)).recording();

    assertThat(read.durationS()).isCloseTo(10, within(0.2));
  }

  @Test
  void gainWhoseFigureIsLostIsNamedInAWarning() {
    EcgPaper paper = EcgPaper.of(SIGNAL).withFooter("25 mm/s   Chest: ? mm/mV");

    assertThat(pages.read(paper.toPdf()).recording().warnings())
        .anyMatch(text -> text.contains("a gain that could not be read"));
  }

  @Test
  void printIsBelievedAgainstThePulsesInEveryRow() {
    Recording read =
        pages
            .read(
                EcgPaper.of(SIGNAL)
                    .withLayout(Layout.parse("12x1"))
                    .withScale(25, 5)
                    .withFooter("25 mm/s   10 mm/mV")
                    .toPdf())
            .recording();

    assertThat(read.doubts(SourceDoubt.Kind.GAIN)).isTrue();
    assertThat(MadePages.heightMv(read, "II"))
        .isCloseTo(MadePages.heightMv(SIGNAL, "II") / 2, within(0.05));
  }

  @Test
  void pulseOfAChestLeadsRhythmRowGivesTheChestGain() {
    Recording read =
        pages
            .read(
                EcgPaper.of(SIGNAL)
                    .withLayout(Layout.parse("3x4+3"))
                    .withHalvedChestLeads()
                    .withFooter("")
                    .toPdf())
            .recording();

    assertShows(read, "V3", "V3");
    assertShows(read, "aVF", "aVF");
  }

  @Test
  void crossingsOfABlackGridAreNoWavesLeftOver() {
    PaperStyle photocopy =
        new PaperStyle(PaperStyle.Grid.BLACK, 0.38, PaperStyle.Pulse.RIGHT, false, 8);

    Recording read =
        pages
            .read(
                EcgPaper.of(SIGNAL)
                    .withLayout(Layout.parse("3x4"))
                    .withStyle(photocopy)
                    .toImage(200))
            .recording();

    assertShows(read, "V2", "V2");
  }

  @Test
  void rightSidedAndPosteriorLeadsKeepTheirPrintedNames() {
    List<String> names =
        Stream.concat(LIMB.stream(), Stream.of("V1", "V2", "V3", "V4R", "V8", "V9")).toList();
    List<Channel> channels =
        IntStream.range(0, 12)
            .mapToObj(i -> Channel.labelled(names.get(i), SIGNAL.channels().get(i).samplesMv()))
            .toList();

    Recording read =
        pages
            .read(EcgPaper.of(SIGNAL.withChannels(channels)).withOrder(names).toImage(DPI))
            .recording();

    assertThat(labels(read)).containsExactlyInAnyOrderElementsOf(names);
    assertShows(read, "V4R", "V4");
    assertShows(read, "V9", "V6");
  }

  @Test
  void namesOfPdfChooseAnOrderThatNoDeviceHas() {
    List<String> names =
        Stream.concat(Stream.of("V6", "V5", "V4", "V3", "V2", "V1"), LIMB.stream()).toList();

    Recording read =
        pages
            .read(EcgPaper.of(SIGNAL).withLayout(Layout.parse("6x2")).withOrder(names).toPdf())
            .recording();

    Stream.of("I", "aVF", "V1", "V6").forEach(lead -> assertShows(read, lead, lead));
  }

  @Test
  void picturesOfSixLeadsAreJoined() {
    List<Path> files =
        Stream.of(LIMB, CHEST).map(names -> pages.file(sixLeads(names).toPng(DPI))).toList();

    PaperReading reading = PaperReader.read(files, PaperSettings.AUTOMATIC);

    assertThat(reading.layout()).hasToString("6x1");
    assertThat(reading.recording().durationS()).isCloseTo(10, within(0.1));
    Lead.STANDARD.forEach(lead -> assertShows(reading.recording(), lead.label(), lead.label()));
  }

  @Test
  void sixLeadsThatGoOnOverPagesBecomeOneRecording() throws IOException {
    Recording read =
        pages
            .read(
                MadePages.pdfOf(
                    sixLeads(LIMB).withScale(50, 10),
                    sixLeads(LIMB).withScale(50, 10).withStart(5)))
            .recording();

    assertThat(read.durationS()).isCloseTo(10, within(0.05));
    LIMB.forEach(lead -> assertShows(read, lead, lead));
  }

  @Test
  void watchStripGoesOnOverItsRows() {
    double[] lead = MadePages.samples(SIGNAL, "I");
    List<Channel> rows =
        IntStream.range(0, 2)
            .mapToObj(
                row -> Channel.labelled("", Arrays.copyOfRange(lead, 2500 * row, 2500 * (row + 1))))
            .toList();

    Recording read =
        pages
            .read(
                EcgPaper.of(SIGNAL.withChannels(rows))
                    .withFooter("25 mm/s, 10 mm/mV, Lead I, 512 Hz")
                    .toPdf())
            .recording();

    assertThat(labels(read)).containsExactly("I");
    assertThat(read.durationS()).isCloseTo(10, within(0.05));
    assertShows(read, "I", "I");
  }

  @Test
  void oneStripWithoutBeatsDoesNotRefuseTheOther() {
    double[] drift = IntStream.range(0, 5000).mapToDouble(i -> 0.3 * Math.sin(i / 200.0)).toArray();
    Recording strips =
        SIGNAL.withChannels(
            List.of(SIGNAL.channel(Lead.II).orElseThrow(), Channel.of(Lead.V5, drift)));

    Recording read = pages.read(EcgPaper.of(strips).toPdf()).recording();

    assertThat(labels(read)).containsExactly("II");
    assertThat(read.warnings()).contains("Lead V5 is left out: it shows no heartbeats.");
  }

  @Test
  void webpIsRead() {
    Recording strip = SIGNAL.withChannels(List.of(SIGNAL.channel(Lead.V5).orElseThrow()));

    assertShows(
        pages.read(MadePages.webp(EcgPaper.of(strip).toImage(DPI))).recording(), "V5", "V5");
  }

  private static EcgPaper sixLeads(List<String> names) {
    return EcgPaper.of(SIGNAL).withLayout(Layout.parse("6x1")).withOrder(names);
  }
}
