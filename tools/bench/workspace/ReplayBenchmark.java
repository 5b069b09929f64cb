import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.roughbeat.audit.Entry;
import org.roughbeat.audit.Replay;
import org.roughbeat.audit.Search;
import org.roughbeat.datasets.LabelledSet;
import org.roughbeat.datasets.Progress;
import org.roughbeat.engineering.Impact;
import org.roughbeat.files.Folders;
import org.roughbeat.formats.RecordingFiles;
import org.roughbeat.rules.RuleBase;
import org.roughbeat.rules.RuleSources;
import org.roughbeat.workspace.InputDigest;
import org.roughbeat.workspace.Workspace;

/** Stores PTB-XL's records under three releases and replays them; then times rules impact. */
final class ReplayBenchmark {
  private static final String FILE = "rules/expert/benchmark.dslr";
  private static final String RULE =
      """
      rule "Fast"
      when
          heart rate is above %d bpm and age is at least 16 years
      then
          rule out normal ECG
      end
      """;

  public static void main(String[] args) throws IOException {
    Path data =
        Path.of(
            Objects.requireNonNull(System.getenv("ROUGHBEAT_DATA"), "set ROUGHBEAT_DATA"), "ptbxl");
    Path folder = Files.createTempDirectory("roughbeat-replay");
    try {
      try (Workspace workspace = Workspace.create(folder, "benchmark")) {
        store(workspace, RecordingFiles.find(List.of(data.resolve("records100"))));
      }
      try (Workspace workspace = Workspace.open(folder)) {
        replay(workspace);
        impact(data, workspace.rules("1").rules(), workspace.rules("3").rules());
      }
    } finally {
      Folders.delete(folder);
    }
  }

  private static void store(Workspace workspace, List<Path> files) {
    for (int third = 0; third < 3; third++) {
      if (third > 0) {
        workspace.release(
            RuleSources.builtIn().with(FILE, RULE.formatted(100 - 5 * third)),
            "benchmark",
            "another limit");
      }
      files.subList(third * files.size() / 3, (third + 1) * files.size() / 3).parallelStream()
          .forEach(
              file ->
                  workspace.store(
                      workspace
                          .active()
                          .interpret(each -> each.interpret(RecordingFiles.read(file))),
                      InputDigest.of(file),
                      "benchmark"));
    }
  }

  private static void replay(Workspace workspace) {
    long start = System.nanoTime();
    List<Replay> replays =
        workspace.log().stream(Search.ALL.kind(Entry.Kind.ANALYSIS))
            .map(workspace::replay)
            .toList();
    System.out.printf(
        "after %d releases, %d of %d analyses replay identically, in %.1f s%n",
        workspace.log().activeRelease(),
        replays.stream().filter(Replay::isIdentical).count(),
        replays.size(),
        secondsSince(start));
    start = System.nanoTime();
    System.out.printf(
        "verify: %d faults, in %.1f s%n",
        workspace.log().verify(null).faults().size(), secondsSince(start));
  }

  private static void impact(Path data, RuleBase before, RuleBase after) {
    LabelledSet.open(data, after.book()).measure(after, Progress.NONE);
    long start = System.nanoTime();
    Impact impact =
        Impact.on(
            LabelledSet.open(data, after.book()),
            before,
            after,
            Progress.NONE,
            System.err::println);
    System.out.printf(
        "impact on %d measured records, of which %d change: %.1f s%n",
        impact.records(), impact.changed().size(), secondsSince(start));
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
