package io.equilibria.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.Cli;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Schedules that take their network and their series from other files. */
class ScheduleFilesTest {
    private static final String CASE = """
            function mpc = two
            mpc.version = '2';
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0; 2 1 100 0 0];
            mpc.gen = [1 0 0 0 0 1 100 1 200 0; 2 0 0 0 0 1 100 1 200 0];
            mpc.branch = [1 2 0 0.1 0 20 0 0 0 0 1 -360 360];
            mpc.gencost = [2 0 0 2 10 0; 2 0 0 2 30 0];
            mpc.dcline = [1 2 1 0 0 0 0 1 1 0 50 0 0 0 0 1 0.02; 1 2 0 0 0 0 0 1 1 0 50 0 0 0 0 0 0];
            """;

    @TempDir
    Path folder;

    private Cli solve(String keys, String... options) {
        Cli.write(folder, "two.m", CASE);
        Path model =
                Cli.write(folder, "model.yaml", "{kind: power-schedule, periods: 2, network: two.m, " + keys + "}");
        return Cli.run(Stream.concat(Stream.of("solve", model, "--json"), Stream.of(options))
                .toArray());
    }

    /** Of 50 on the DC line 48 arrive, so a load of 100 costs 70 × 10 + 32 × 30. */
    @Test
    void aCaseIsTheNetworkOfEveryPeriod() {
        assertThat(solve("").exact("/cost")).isEqualTo("3320");
        assertThat(solve("", "--set", "network.generators.g2.cost=40").exact("/cost"))
                .isEqualTo("3960");
        assertThat(solve("generators: [{name: g2, cost: [30, 40]}]").exact("/cost"))
                .isEqualTo("3640");
        assertThat(solve("generators: [{name: wind, bus: 2, cost: 0, capacity: [0, 32]}]")
                        .exact("/cost"))
                .isEqualTo("2360");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "100~110",
                "load~100~110",
                "hour,load~1,100~2,110",
                "time,1,2~2030-01-01 00:00,5,100~2030-01-01 01:00,5,110",
                ",1,2~0,5,100~1,5,110",
                "mon,100~tue,110",
                "Loads in MW~~hour,load~1,100~2,110",
                "hour;Load~1;100,0~2;110,0"
            })
    void aSeriesIsAColumnOfASheet(String sheet) {
        Cli.write(folder, "load.csv", sheet.replace('~', '\n'));
        Cli cli = solve("buses: [{name: 2, load: load.csv}]");
        assertThat(cli.exact("/cost")).isEqualTo("3620");
        assertThat(cli.err()).isEmpty();
    }

    @Test
    void aColumnUnderAnotherHeadingIsTakenWithAWarning() {
        Cli.write(folder, "load.csv", "hour,north\n1,100\n2,110");
        assertThat(solve("buses: [{name: 2, load: load.csv}]").err()).contains("the only one, 'north', is taken");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "load-factor: [1, 1, 1]|| has 3 values, for 2 periods",
                "load-factor: s.csv|a,b~5,1~7,1| none is headed 'load-factor'",
                "load-factor: s.csv|f~1~x| s.csv, line 3",
                "load-factor: none.csv|| does not exist",
                "generators: [{name: g1, committable: true}]|| unit commitment",
                "generators: [{name: g1, min_up_time: 3}]|| unit commitment",
                "generators: [{name: g1, min: [0, 300]}]|| in period 2 is 200, below its least output of 300",
                "generators: [{name: g1, ramp-up: -1}]|| cannot be negative",
                "buses: [{name: 1, ramp-up: 1}]|| 'ramp-up' is not known",
                "storage: [{name: s, bus: 9, energy: 1, power: 1}]|| there is no bus '9'",
                "storage: [{name: s, bus: 1, energy: 1, power: 1, efficiency: 90}]|| at most 1"
            })
    void faultsAreNamed(String keys, String sheet, String cause) {
        Cli.write(folder, "s.csv", String.valueOf(sheet).replace('~', '\n'));
        Cli cli = solve(keys);
        assertThat(cli.code()).isEqualTo(2);
        assertThat(cli.err()).contains(cause);
    }

    @Test
    void aScheduleCannotBeItsOwnNetwork() {
        Path model = Cli.write(folder, "self.yaml", "{kind: power-schedule, periods: 2, network: self.yaml}");
        assertThat(Cli.run("solve", model).err()).contains("must be a power-market");
    }

    @Test
    void aFaultInTheNetworkNamesItsOwnFile() {
        Cli.write(folder, "grid.yaml", "kind: power-market\nbuses:\n  - {name: a, load: much}");
        assertThat(Cli.run(
                                "solve",
                                Cli.write(folder, "m.yaml", "{kind: power-schedule, periods: 2, network: grid.yaml}"))
                        .err())
                .contains("grid.yaml, line 3");
    }

    @Test
    void aDcLineWithACostIsRefused() {
        assertThat(Cli.run("solve", Cli.write(folder, "cost.m", CASE + "mpc.dclinecost = [2 0 0 2 3 0];"))
                        .err())
                .contains("gives a DC line a cost");
    }
}
