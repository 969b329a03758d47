package io.equilibria.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.Cli;
import io.equilibria.DcModel;
import io.equilibria.internal.Library;
import io.equilibria.model.Formulation;
import io.equilibria.model.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** However a file is damaged, reading it gives a model or an input error. */
class ReaderFuzzProperties {
    private static final Library LIBRARY = Library.load();
    private static final List<String> SAMPLES = List.of(
            "entry.nfg",
            "kuhn-poker.efg",
            "signalling.yaml",
            "subsidy.yaml",
            "tax-economy.yaml",
            "blend.qps",
            "workshop.lp",
            "four-buses.m",
            "stag-hunt.csv",
            "two-goods.yaml",
            "portfolio.yaml",
            "grid.yaml",
            "fisher.yaml",
            "cement.yaml");
    private static final List<String> PIECES = List.of(
            "\"",
            "{",
            "}",
            "[",
            "]",
            "(",
            ")",
            ",",
            ";",
            "\n",
            "\t",
            " ",
            "-",
            "0",
            "1e999",
            "99999999999",
            "/",
            "%{\n",
            "...",
            "Inf",
            "NaN",
            "'",
            "é",
            "\0",
            "*a",
            "&a ",
            ": ",
            "null",
            "RANGES\n",
            "1e-999");

    @Property(tries = 12_000, seed = "1")
    void damagedFilesGiveAModelOrAnInputError(@ForAll long seed) throws IOException {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        String name = SAMPLES.get(random.nextInt(SAMPLES.size()));
        StringBuilder text = new StringBuilder(Files.readString(Cli.example(name)));
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + random.nextInt(random.nextInt(8) == 0 ? 200 : 4));
            text.replace(
                    at,
                    end,
                    random.nextInt(5) == 0
                            ? text.substring(at, end).repeat(random.nextInt(3))
                            : PIECES.get(random.nextInt(PIECES.size())));
        }
        Loader loader = new Loader(Map.of(name, text.toString().getBytes(StandardCharsets.UTF_8)));
        try {
            Formulation<?> reduction = LIBRARY.read(loader, Path.of(name), DcModel.MATPOWER, List.of())
                    .formulate();
            reduction.asLcp().ifPresent(lcp -> assertThat(lcp.size()).isPositive());
        } catch (InputException e) {
            assertThat(e.getMessage()).startsWith(name).doesNotEndWith(": null");
        }
    }
}
