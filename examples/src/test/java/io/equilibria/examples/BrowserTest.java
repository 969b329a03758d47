package io.equilibria.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens reports in headless Chromium, and leaves screenshots in target/screenshots. Not part of the default tests. */
@Tag("browser")
class BrowserTest {
    // Added to a copy of the page, it measures the layout that the browser has made.
    private static final String PROBE = """
            <script>
            const outside = [...document.querySelectorAll('svg text, svg circle')].filter(part => {
              const inner = part.getBoundingClientRect(), outer = part.ownerSVGElement.getBoundingClientRect();
              return inner.left < outer.left - 1 || inner.right > outer.right + 1 || inner.bottom > outer.bottom + 1;
            });
            document.title = `clipped ${outside.length}, wide ${document.documentElement.scrollWidth > innerWidth}, `
              + `fetched ${performance.getEntriesByType('resource').length}, images ${document.images.length}, `
              + `drawings ${document.querySelectorAll('svg').length > 0}`;
            </script>""";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve models/entry.nfg --all",
                "solve models/kuhn-poker.efg",
                "solve models/signalling.yaml --all",
                "solve models/transport.yaml",
                "solve models/growth.yaml",
                "solve models/braess.yaml",
                "solve models/trade.yaml",
                "solve models/cement.yaml",
                "solve models/grid.yaml",
                "sweep studies/tariff.yaml --out FOLDER"
            })
    void examplesRender(String command) throws Exception {
        assertRenders(
                command.replace("FOLDER", folder.resolve("out").toString()).split(" ", -1));
    }

    @Test
    void aNetworkOf300BusesWithHostileNamesRenders() throws Exception {
        Random random = new Random(1);
        IntFunction<String> bus = b -> b == 0 ? "'<img src=x>'" : "b" + b;
        StringBuilder model = new StringBuilder("kind: power-market\nbuses:\n");
        IntStream.range(0, 300)
                .forEach(b -> model.append("  - {name: " + bus.apply(b) + ", demand: {intercept: 90, slope: -2}}\n"));
        model.append("lines:\n");
        IntStream.range(1, 400)
                .map(k -> 1 + k % 299)
                .forEach(b -> model.append("  - {from: " + bus.apply(b) + ", to: "
                        + bus.apply(Math.max(0, b - 1 - random.nextInt(12))) + ", reactance: 0.1, limit: 150}\n"));
        model.append("generators:\n");
        IntStream.range(0, 30)
                .forEach(g -> model.append("  - {name: g" + g + ", bus: " + bus.apply(10 * g) + ", slope: 0.05, cost: "
                        + random.nextInt(40) + "}\n"));
        assertRenders(
                "solve",
                Files.writeString(folder.resolve("network.yaml"), model).toString());
    }

    private void assertRenders(String... command) throws Exception {
        Path page = folder.resolve("page.html");
        ExamplesTest.run(Stream.concat(Arrays.stream(command), Stream.of("--report", page.toString()))
                .toArray(String[]::new));
        Path screenshot = Files.createDirectories(Path.of("target/screenshots"))
                .resolve(Path.of(command[1]).getFileName() + ".png")
                .toAbsolutePath();
        browse("--screenshot=" + screenshot, page);
        assertThat(screenshot).isNotEmptyFile();
        Path probed = Files.writeString(
                folder.resolve("probed.html"),
                Files.readString(page).replaceFirst("<meta http-equiv[^>]*>", "") + PROBE);
        assertThat(browse("--dump-dom", probed))
                .contains("<title>clipped 0, wide false, fetched 0, images 0, drawings true</title>");
    }

    private String browse(String action, Path page) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1150,1400",
                "--user-data-dir=" + Files.createTempDirectory(Path.of("target").toAbsolutePath(), "profile"),
                action,
                page.toUri().toString()));
        // Chromium does not start as root with its sandbox on.
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Process browser = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String output = new String(browser.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(browser.waitFor()).isZero();
        return output;
    }
}
