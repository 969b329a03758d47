package io.equilibria.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.equilibria.model.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramFilesTest {
    /** Minimises −x − 2y subject to x + y ≤ 4, which gives −8. */
    private static final String MPS =
            "NAME t~ROWS~ N obj~ L c1~COLUMNS~ x obj -1 c1 1~ y obj -2 c1 1~RHS~ rhs c1 4~ENDATA~";

    private final Rig<QuadraticProgram, QpSolution> rig = new Rig<>(new QpKind());

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ENDATA | ENDATA~NAME t~QUADOBJ~ x x 2~ x y 1~ y y 2~ENDATA | -1 |
            ENDATA | ENDATA~NAME u~ROWS~ N z~ENDATA | -8 | what follows ENDATA
            ENDATA | QUADOBJ~ y y 1~ y y 1~ x x 2~ENDATA | -5/4 | the values are added
            ENDATA | QMATRIX~ x x 2~ x y 2~ y y 2~ENDATA | -1 | not symmetric
            ENDATA | QCMATRIX obj~ x x 2~ y y 2~ENDATA | -5/4 |
            NAME t | *SENSE:Maximize~NAME t | 0 | maximised, as this comment says
            COLUMNS~ x obj -1 c1 1~ y obj -2 c1 1 | LAZYCONS~ L c2~COLUMNS~ x obj -1 c1 1~ y obj -2 c1 1~ y c2 1 | -4 |
            NAME t | *SENSE:Minimize~NAME t | -8 |
            NAME t | *SENSE:Maximize~NAME t~OBJSENSE MIN | -8 | OBJSENSE counts
            NAME t | `NAME t~ OBJSENSE~  MAXIMIZE` | 0 |
            RHS~ | ` RHS~` | -8 |
            L c1 | L c1 $ capacity~$ a whole line | -8 |
            y obj -2 c1 1 | y obj -2 c1 1~ $z c1 0 $ empty column | -8 |
            y obj -2 c1 1 | y obj -2 c1 1~ y c1 2 | -8 | the first counts
            y obj -2 c1 1 | y obj -2 c1 1~ y c9 2 | -8 | there is no row 'c9'
            y obj -2 c1 1 | y obj -2 c1 1~ m 'MARKER' 'INTORG'~ m 'MARKER' 'INTEND' | -8 |
            L c1 | L c1~ N other | -8 | the free row 'other'
            rhs c1 4 | rhs c1 4~ second c1 5 | -8 | the set 'second' of RHS
            rhs c1 4 | rhs c1 1e30~BOUNDS~ UP b x 1~ UP b y 1 | -3 |
            rhs c1 4 | rhs c1 Infinity~BOUNDS~ UP b x 1~ UP b y 1 | -3 |
            rhs c1 4 | rhs c1 4~RANGES~ r c1 1e30 | -8 |
            rhs c1 4 | rhs c1 4~BOUNDS~ UP b x -1~ UP b y 9 | -13 | negative upper bound
            rhs c1 4 | rhs c1 4~BOUNDS~ UP b y 1~ UP b y 2 | -6 | given twice
            rhs c1 4 | rhs c1 4~BOUNDS~ UP b z 1 | -8 | taken for a new variable
            """)
    void mps(String old, String replacement, String objective, String warning) {
        assertThat(rig.solution(new MpsFormat(), MPS.replace(old, replacement), warning)
                        .objective())
                .hasToString(objective);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rhs c1 4 | rhs c1 -1e30 | line 4: the greatest value of c1 is -infinity
            ENDATA | ENDATA~QUADOBJ~ x x 2 | without ENDATA
            ENDATA | SOS~ S1 s~ENDATA | SOS is not supported
            ENDATA | QCMATRIX c1~ x x 1~ENDATA | row c1 is quadratic
            y obj | m 'MARKER' 'INTORG'~ y obj | integer variables
            """)
    void badMps(String old, String replacement, String cause) {
        assertThatThrownBy(() -> rig.read(new MpsFormat(), MPS.replace(old, replacement)))
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            \\ note~Maximize~ obj: 3 x + 2 y~Subject To~ cap: x + y <= 4~End | 12 |
            \\* PuLP *\\~MAX 3x+2y+x +7~st x+y=<4 c2: -x>=-3~Bounds~Generals~END | 21 |
            min~obj:~+1 x(1)~-1 y[1,2]~s.t.~c_e:~+1 x(1)~+1 y[1,2]~= 1~bounds~-inf <= x(1) <= +inf~0 <= y[1,2] <= 3~end | -5 |
            Minimize~ - x2 - 3 x3 + [ 2 x1 ^2 - 2 x1 * x3 + 0.2 x2^2 + 2 x3 ^ 2 ] / 2~Subject To~ x1 + x3 <= 2~End | -21/4 |
            Maximize~ 4 x - [ 2 x^2 ]/2~Subject To~End | 4 |
            Minimize~ -4 x + [ x^2 ]~End | -4 | not followed by / 2
            Minimize~ x + bin~Subject To~ r: -5 <= x + 1 <= 10~ 2 <= bin~Bounds~ x free~ bin <= 5~End | -4 |
            Minimize~ obj:~Subject To~ c: x >= 1~ c: x <= 1e30~Bounds~ x = 3~End | 0 |
            Minimize~ 2e1 x~Subject To~ x >= 1 | 20 | without End
            Minimize~ bound~Subject To~ c: bound - x >= 2~ x >= 1~End | 3 |
            Minimize~ st~Subject To~ st >= 2~End | 2 |
            Minimize~ st + 2~ bound~Subject To~ st + bound >= 2~ bound - 1 x >= 1~End | 3 |
            min~ end - 3 gen + max~st~ end - gen >= 1~ gen + max <= 2~ max >= 0~end | -3 |
            Minimize obj: 2 st Subject To c: st >= 2 Bounds st <= 5 End | 4 |
            min x + 3 st x >= 2 end | 5 |
            min~st~ - x + y >= 1~bounds~ -2 <= x~end | 0 |
            min~ x~st~ c: x + y <= 2~bounds~ -2 <= x <= 2~ bound free~end | -2 |
            min~ x + y~st~ c: x + y <= 2~bounds:~ x >= -3~ y <= 1~End | -3 | read as the section Bounds
            min~ x + y~st~bounds:~ x + y >= 2~End | 2 |
            min~ x~st~bounds: x >= -3~End | 0 | names a constraint here
            Minimize:~ x~Subject 	 To:~ x >= 2~End | 2 |
            Maximize~ x~Subject To~ x <= 9~ \\* old: *\\ x <= 1~End | 9 | the text after
            Maximize~ x + y~Subject To~ x <= 2 y <= 3~End | 5 | a second constraint
            Minimize~ x + 2 y~Subject To~ flow-0: x + y~ >=~ 1~ 7: a;b/c >= 0~End | 1 |
            Minimize~ x + y~Subject To~ 2 <= x~ -3 <= y - 4~End | 3 |
            Minimize~ 0 x + 3 Constant~Subject To~ R0: x - RgR0 = 0~Lazy Constraints~ x >= 1~Bounds~ Constant = 1~ -infinity <= RgR0 <= 4~End | 3 |
            minimize~obj: 1 x + -2 y~subject to~c: 1 <= 1 x + 1 y <= 2~Bounds~x >= 0~y free~End | -4 |
            """)
    void lp(String text, String objective, String warning) {
        assertThat(rig.solution(new LpFormat(), text, warning).objective()).hasToString(objective);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            max: 3x + 2y;~c1: x + y <= 4; | lp_solve
            Minimize~ x~Subject To~ x >= 1~Generals~ x~End | line 6: the section 'Generals'
            Minimize~ x~Subject To~ [ x^2 ] <= 1~End | line 4: the constraint is quadratic
            Minimize~ x^2~End | within [ ] / 2
            Minimize~ x~Subject To~ x >= 2 y~End | line 4: found 'y'
            Minimize~ x~Subject To~ x >= 2 + y~End | line 4: found '+'
            Minimize~ x~Subject To~ x >= 2 + y~ - z <= 1~End | line 4: found '+'
            Minimize~ x~Subject To~ x >= 1~Binary:~ x~End | the section 'Binary'
            Minimize~ x~Subject To~ x >= 1~General Constraints~ g: x = ABS ( y )~End | 'General Constraints'
            Minimize~ x y~End | line 2: found 'y'
            Minimize~ x~Subject To~ b = 1 -> x >= 1~End | indicator
            """)
    void badLp(String text, String cause) {
        assertThatThrownBy(() -> rig.read(new LpFormat(), text)).hasMessageContaining(cause);
    }

    @Test
    void anUnboundedDirectionIsNamedByItsLargestEntries() {
        String text = "Maximize x Subject To a - x = 0~ b - 7 x = 0~ 1000 c - x = 0~ d - 90 x = 0~End";
        assertThat(rig.solve(rig.read(new LpFormat(), text).model()).diagnosis().message())
                .containsSubsequence("direction d = ", "b = ", "x = ", "c = ");
    }
}
