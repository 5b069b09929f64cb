package org.roughbeat.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.roughbeat.files.Folders;
import org.roughbeat.rules.drl.CompiledRules;
import org.roughbeat.rules.drl.DrlUnit;
import org.roughbeat.rules.monitoring.RhythmPolicy;
import org.roughbeat.rules.statements.StatementPolicy;

/** The rule base inside the jar. The build runs {@link #main} to index and compile it. */
final class BuiltInRules {
  private static final String FOLDER = "org/roughbeat/builtin/";
  private static final String INDEX = "index.txt";

  private BuiltInRules() {}

  /** Takes the project's folder and the folder of its classes. */
  public static void main(String[] args) throws IOException {
    Path classes = Path.of(args[1]);
    RuleSources sources = RuleSources.read(Path.of(args[0]));
    Folders.delete(classes.resolve("org/roughbeat/compiled"));
    for (String drl : sources.only(RuleSources::isDrl).files().values()) {
      CompiledRules.installOutline(drl, classes);
    }
    for (DrlUnit unit : RuleBook.parse(sources).drlFiles().units()) {
      CompiledRules.install(unit, classes);
    }
    Map<String, String> apart = new HashMap<>(StatementPolicy.drlOf(sources));
    apart.putAll(RhythmPolicy.drlOf(sources));
    for (Map.Entry<String, String> file : apart.entrySet()) {
      CompiledRules.install(DrlUnit.of(file.getKey(), file.getValue()), classes);
    }
    for (Map.Entry<String, String> file : sources.files().entrySet()) {
      Files.writeString(classes.resolve(FOLDER + file.getKey()), file.getValue());
    }
    Files.write(classes.resolve(FOLDER + INDEX), sources.files().keySet());
  }

  static RuleSources sources() {
    return Loaded.SOURCES;
  }

  private static final class Loaded {
    static final RuleSources SOURCES = load();

    /** Without the index, as when an IDE compiled the classes, the files lie in a folder. */
    private static RuleSources load() {
      try {
        if (BuiltInRules.class.getResource("/" + FOLDER + INDEX) == null) {
          URL folder = Objects.requireNonNull(BuiltInRules.class.getResource("/" + FOLDER));
          return RuleSources.read(Path.of(folder.toURI()));
        }
        Map<String, String> files = new HashMap<>();
        for (String path : text(INDEX).lines().toList()) {
          files.put(path, text(path));
        }
        return RuleSources.of(files);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } catch (URISyntaxException e) {
        throw new IllegalStateException(e);
      }
    }

    private static String text(String path) throws IOException {
      try (InputStream in = BuiltInRules.class.getResourceAsStream("/" + FOLDER + path)) {
        return new String(Objects.requireNonNull(in, path).readAllBytes(), UTF_8);
      }
    }
  }
}
