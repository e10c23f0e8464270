package gamefile

import (
	"fmt"
	"strings"
	"testing"
)

// zeroSumPayoffs is the zero-sum game of the samples' first matrix.
const zeroSumPayoffs = "[2 3] 1 -1 4 -4 2 -2 5 -5 3 -3 6 -6"

var zeroSum = Options{Matrix: ZeroSum}

// In these tables a slash between spaces ends a line.
func withLineEnds(text string) string { return strings.ReplaceAll(text, " / ", "\n") }

// layouts are the samples' game or, with zeroSum, its first matrix.
var layouts = []struct {
	text             string
	opts             Options
	players, warning string
}{
	// Grids
	{`,,Bob,, / ,,L,M,R / Zoé,U,"1,11","2,12","3,13" / ,D,"4,14","5,15","6,16"`, Options{}, named, "read as two payoffs"},
	{`,,Bob,Bob,Bob / ,,L,M,R / Zoé,U,"1, 11","2, 12","3, 13" / Zoé,D,"4, 14","5, 15","6, 16"`, Options{}, named, ""},
	{"             Bob /          L     M     R / Zoé  U  1, 11  2, 12  3, 13 /      D  4, 14  5, 15  6, 16", Options{}, named, ""},
	{";L;M;R / U;1*, 11;**2**, 12;3, <u>13</u> / D;_4_, 14*;(5*, 1̲5̲);$\\underline{6}, 16$", Options{}, labelled, ""},
	{"Zoé \\ Bob\tL\tM\tR / U\t1, 11\t2, 12\t3, 13\tsafe / D\t4, 14\t5, 15\t6, 16\trisky", Options{}, named, `"safe" and 1 more`},
	{",,Bob / ,,L,,M,,R / Zoé,U,1,11,2,12,3,13 / ,D,4,14,5,15,6,16", Options{}, named, ""},
	{",L,,M,,R, / ,u2,u1,u2,u1,u2,u1 / U,11,1,12,2,13,3 / D,14,4,15,5,16,6", Options{}, labelled, ""},
	{",L,M,R / U,1,11,2,12,3,13 / D,4,14,5,15,6,16", Options{}, labelled, ""},
	{"1 11 2 12 3 13 / 4 14 5 15 6 16", Options{Layout: PairedColumns}, numbered, ""},
	{",L,M,R / U,1,2,3 / ,11,12,13 / D,4,5,6 / ,14,15,16", Options{}, labelled, "--layout paired-rows confirms"},
	{"Strategy,Player,L,M,R / U,2,11,12,13 / U,1,1,2,3 / D,2,14,15,16 / D,1,4,5,6", Options{}, labelled, ""},
	{",,L,M,R / U,Zoé,1,2,3 / ,Bob,11,12,13 / D,Zoé,4,5,6 / ,Bob,14,15,16", Options{Layout: PairedRows}, labelled, ""},

	// A matrix for each player
	{"1 2 3 / 4 5 6 /  / 11 12 13 / 14 15 16", Options{}, numbered, ""},
	{"1 2 3 / 4 5 6 / 11 12 13 / 14 15 16", Options{Layout: Stacked}, numbered, ""},
	{"1 2 3 / 4 5 6 /  / 11 14 / 12 15 / 13 16", Options{}, numbered, "transposed"},
	{"Column player / 11 12 13 / 14 15 16 / --- / Row player / 1 2 3 / 4 5 6", Options{}, "[{Row player [1 2]} {Column player [1 2 3]}]", ""},
	{"# name: B / # rows: 2 /  11 12 13 /  14 15 16 /  / # name: A / # rows: 2 /  1 2 3 /  4 5 6", Options{}, numbered, ""},
	{"1,2,3,,11,12,13 / 4,5,6,,14,15,16", Options{}, numbered, ""},
	{"B = /  /  11 12 13 /  14 15 16 /  / A = /  /  1 2 3 /  4 5 6", Options{}, numbered, ""},
	{"Bob's payoffs / Zoé \\ Bob,L,M,R / U,11,12,13 / D,14,15,16 / Zoé's payoffs / Zoé \\ Bob,L,M,R / U,1,2,3 / D,4,5,6", Options{}, named, ""},
	{"Zoé / ,L,M,R / U,1,2,3 / D,4,5,6 / Bob / ,R,L,M / D,16,14,15 / U,13,11,12", Options{}, named, `"Zoé" is read as the payoffs of the player who picks the row`},
	{",L,M,R / U,1,2,3 / D,4,5,6 / ,U,D / L,11,14 / M,12,15 / R,13,16", Options{}, labelled, ""},
	{",u2,,,u1,, / ,L,M,R,L,M,R / U,11,12,13,1,2,3 / D,14,15,16,4,5,6", Options{}, "[{u1 [U D]} {u2 [L M R]}]", ""},
	{"player,row,L,M,R / 1,U,1,2,3 / 1,D,4,5,6 / 2,U,11,12,13 / 2,D,14,15,16", Options{}, "[{Player 1 [U D]} {Player 2 [L M R]}]", ""},
	{"## 2 / | | L | M | R | / |-|-|-|-| / | U | 11 | 12 | 13 | / | D | 14 | 15 | 16 | /  / ## 1 / | | L | M | R | / |-|-|-|-| / | U | 1 | 2 | 3 | / | D | 4 | 5 | 6 |", Options{}, labelled, "is read as the payoffs"},

	// Single matrices
	{`"","L","M","R" / "U",1,2,3 / "D",4,5,6`, zeroSum, labelled, ""},
	{"V1 V2 V3 / 1 1 2 3 / 2 4 5 6", zeroSum, "[{1 [1 2]} {2 [V1 V2 V3]}]", ""},
	{"     [,1] [,2] [,3] / [1,]    1    2    3 / [2,]    4    5    6", zeroSum, numbered, ""},
	{"   0  1  2 / 0  1  2  3 / 1  4  5  6", zeroSum, "[{1 [0 1]} {2 [0 1 2]}]", ""},
	{"Price,Low,Mid,High / 10,1,2,3 / 20,4,5,6", zeroSum, "[{1 [10 20]} {2 [Low Mid High]}]", ""},
	{"x,7,8,9 / 20,1,2,3 / 10,4,5,6", Options{Matrix: ZeroSum, Labels: BothLabels}, "[{1 [20 10]} {2 [7 8 9]}]", ""},
	{",L,M,R,Sum / U,1,2,3,6 / D,4,5,6,15 / Sum,5,7,9,21", zeroSum, labelled, `"Sum" sums up the other rows`},
	{",L,M,R,Row min / U,1,2,3,1 / D,4,5,6,4 / Column max,4,5,6,", zeroSum, labelled, `"Row min" sums up the other columns`},
	{",,Bob / ,,L,M,R / Zoé,U,1,2,3 / ,D,4,5,6 / Total,,5,7,9", zeroSum, named, `"Total" sums up`},
	{"One of two games / Zoé \\ Bob 7 8 9 / U 1 2 3 / D 4 5 6", zeroSum, "[{Zoé [U D]} {Bob [7 8 9]}]", ""},
	{",Unnamed: 0,L,M,R / 0,0,1,2,3 / 1,1,4,5,6", zeroSum, "[{1 [0 1]} {2 [L M R]}]", ""},
	{"i,L,M,R / 1,1,2,3 / 2,4,5,6", zeroSum, "[{1 [1 2]} {2 [L M R]}]", ""},
	{"cost,2 /  / ,L,M,R / U,1,2,3 / D,4,5,6", zeroSum, labelled, `"2" stands outside the game`},
	{"# a 2 x 3 game / 1.000000000000000000e+00 2 3 / 4 5 6", zeroSum, numbered, ""},
	{"Table 1 / 1 2 3 /  / 4 5 6", zeroSum, numbered, ""},

	// A row for each profile
	{"Zoé,Bob,u2,u1 / U,L,11,1 / U,M,12,2 / U,R,13,3 / D,L,14,4 / D,M,15,5 / D,R,16,6", Options{}, named, ""},
	{"Zoé,Bob,uB,uZ / U,L,11,1 / U,M,12,2 / U,R,13,3 / D,L,14,4 / D,M,15,5 / D,R,16,6", Options{}, named, ""},
	{",,Zoé,Bob / U,L,1,11 / ,M,2,12 / ,R,3,13 / D,L,4,14 / ,M,5,15 / ,R,6,16", Options{}, labelled, ""},
	{"Player,Opponent,a,b / U,L,1,11 / U,M,2,12 / U,R,3,13 / D,L,4,14 / D,M,5,15 / D,R,6,16", Options{}, "[{Player [U D]} {Opponent [L M R]}]", ""},
	{"Player,Opponent,Payoff,x / U,L,1,11 / U,M,2,12 / U,R,3,13 / D,L,4,14 / D,M,5,15 / D,R,6,16", Options{}, "[{Player [U D]} {Opponent [L M R]}]", `"x" is read as payoffs too`},
	{"# Zoé Bob u2 u1 / U L 11 1 / U M 12 2 / U R 13 3 / D L 14 4 / D M 15 5 / D R 16 6", Options{}, named, ""},
	{`"Zoé" "Bob" "a" "b" / "5" "U" "L" 1 11 / "3" "U" "M" 2 12 / "1" "U" "R" 3 13 / "2" "D" "L" 4 14 / "4" "D" "M" 5 15 / "6" "D" "R" 6 16`, Options{}, named, ""},
	{"U,L,1,11,12 / U,M,2,12,14 / U,R,3,13,16 / D,L,4,14,18 / D,M,5,15,20 / D,R,6,16,22", Options{}, labelled, `the column with "12"`},
	{sampleTable + "Total,,21,81", Options{}, named, `the row "Total" is no profile`},
	{"Zoé,Bob,value / U,L,1 / U,M,2 / U,R,3 / D,L,4 / D,M,5 / D,R,6", zeroSum, named, ""},
	{"1 1 1 / 1 2 2 / 1 3 3 / 2 1 4 / 2 2 5 / 2 3 6", Options{Matrix: ZeroSum, Layout: Long}, numbered, ""},
	{"Zoé,Bob,who,payoff / U,L,Bob,11 / U,M,Bob,12 / U,R,Bob,13 / D,L,Bob,14 / D,M,Bob,15 / D,R,Bob,16 / U,L,Zoé,1 / U,M,Zoé,2 / U,R,Zoé,3 / D,L,Zoé,4 / D,M,Zoé,5 / D,R,Zoé,6", Options{}, named, ""},
	{"payoff,s1,s2,player / 1,1,1,1 / 2,1,2,1 / 3,1,3,1 / 4,2,1,1 / 5,2,2,1 / 6,2,3,1 / 11,1,1,2 / 12,1,2,2 / 13,1,3,2 / 14,2,1,2 / 15,2,2,2 / 16,2,3,2", Options{}, "[{s1 [1 2]} {s2 [1 2 3]}]", ""},
	{"Profile\tPayoffs / (U, L)\t(1, 11) / (U, M)\t(2, 12) / (U, R)\t(3, 13) / (D, L)\t(4, 14) / (D, M)\t(5, 15) / (D, R)\t(6, 16)", Options{}, labelled, ""},

	// Code
	{"[[(1, 11), (2, 12), (3, 13)], [(4, 14), (5, 15), (6, 16)]]", Options{}, numbered, ""},
	{"(array([[1., 2., 3.], /  [4., 5., 6.]]), array([[11, 12, 13], /  [14, 15, 16]], dtype=int32))", Options{}, numbered, ""},
	{"Player 2: / [[11 12 13] /  [14 15 16]] / Player 1: / [[1 2 /   3] /  [4 5 6]]", Options{}, numbered, ""},
	{"import nashpy / x = [[11, 12, 13], [14, 15, 16]] / y = [[Fraction(2, 2), 2, 3], [4, 5, 6]] / g = nashpy.Game(y, x) / print(g)", Options{}, numbered, "line 5, column 1: this line"},
	{"B = [11 14; 12 15; 13 16]'; A = -[-1, -2, -3 % top /  -4, -5, -6];", Options{}, numbered, ""},
	{"A = np.array([[1, 2, 3], [4, 5, 6]]) / B = -A", Options{}, "", ""},
	{"NormalFormGame([(1,11) (2,12) (3,13); (4,14) (5,15) (12//2,16)])", Options{}, numbered, ""},
	{"A game /  / [1 2 3; /  /  4 5 6]", zeroSum, numbered, "line 1, column 1: this line"},
	{"[1, 2, 3] / [4, 5, 6]", zeroSum, numbered, ""},
	{"[('U', 'L', 1), ('U', 'M', 2), ('U', 'R', 3), ('D', 'L', 4), ('D', 'M', 5), ('D', 'R', 6)]", zeroSum, labelled, ""},
	{"u = {('U', 'L'): (1, 11), ('U', 'M'): (2, 12), ('U', 'R'): (3, 13), / ('D', 'L'): (4, 14), ('D', 'M'): (5, 15), ('D', 'R'): (6, 16)}", Options{}, labelled, ""},

	// LaTeX
	{`$A = \begin{pmatrix} 1 & 2 & 3 \\ 4 & 5 & 6 \end{pmatrix}$, $B = \begin{pmatrix} 11 & 12 & 13 \\ 14 & 15 & 16 \end{pmatrix}$`, Options{}, numbered, ""},
	{`\begin{game*}{2}{3} 1,11 \> 2,12 \> 3,13 \\ 4,14 \> 5,15 \> 6,16 \end{game*}`, Options{}, numbered, ""},
	{`\begin{game*}{1}{2} 1,1 & 2,2 \end{game*} \begin{game*}{2}{3} 1,11 & 2,12 & 3,13 \\ 4,14 & 5,15 & 6,16 \end{game*}`, Options{Sheet: "2"}, numbered, ""},

	// Text around bare numbers
	{"A game / 2 3 / 1 2 3 / 4 5 6 / 11 12 13 / 14 15 16 / from the 1st lecture", Options{}, numbered, "the text after the last payoff"},
}

func TestLayouts(t *testing.T) {
	for _, c := range layouts {
		want, text := samplePayoffs, withLineEnds(c.text)
		if c.opts.Matrix != "" || c.players == "" {
			want = zeroSumPayoffs
		}
		g, warnings, err := Read(strings.NewReader(text), c.opts)
		if err != nil {
			t.Errorf("%s\nis refused: %v", text, err)
			continue
		}
		said := fmt.Sprint(warnings)
		if payoffsOf(g) != want || c.players != "" && fmt.Sprint(g.Players()) != c.players || !strings.Contains(said, c.warning) || c.warning == "" && len(warnings) > 0 {
			t.Errorf("%s\nis read as %v %s, with the warnings %s", text, g.Players(), payoffsOf(g), said)
		}
	}
}

func TestThreePlayers(t *testing.T) {
	const want = "[2 2 2] 1 2 3 7 8 9 4 5 6 0 1 2 3 2 1 9 8 7 6 5 4 2 1 0"
	for text, third := range map[string]string{
		"Cy: A / ;L;R / U;1,2,3;4,5,6 / D;7,8,9;0,1,2 / Cy: B / ;L;R / U;3,2,1;6,5,4 / D;9,8,7;2,1,0":                                               "{Cy [A B]}",
		";L;R / U;1,2,3;4,5,6 / D;7,8,9;0,1,2 / ;A /  / ;L;R / U;3,2,1;6,5,4 / D;9,8,7;2,1,0 / ;B":                                                  "{3 [A B]}",
		";A;;B; / ;L;R;L;R / U;1,2,3;4,5,6;3,2,1;6,5,4 / D;7,8,9;0,1,2;9,8,7;2,1,0":                                                                 "{3 [A B]}",
		"(1,2,3) (4,5,6) / (7,8,9) (0,1,2) /  / (3,2,1) (6,5,4) / (9,8,7) (2,1,0)":                                                                  "{3 [1 2]}",
		"A / ,L,,,R,, / U,1,2,3,4,5,6 / D,7,8,9,0,1,2 / B / ,L,,,R,, / U,3,2,1,6,5,4 / D,9,8,7,2,1,0":                                               "{3 [A B]}",
		`\begin{game}{2}{2}[$A$] &L&R\\U&1,2,3&4,5,6\\D&7,8,9&0,1,2\end{game} \begin{game}{2}{2}[$B$] &L&R\\U&3,2,1&6,5,4\\D&9,8,7&2,1,0\end{game}`: "{3 [A B]}",
	} {
		g, warnings, err := Read(strings.NewReader(withLineEnds(text)), Options{})
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if payoffsOf(g) != want || fmt.Sprint(g.Players()[2]) != third || len(warnings) > 0 {
			t.Errorf("%s is read as %v %s, with the warnings %v", text, g.Players(), payoffsOf(g), warnings)
		}
	}
}

// doubts are tables that are refused, or read with a warning, and what is said.
var doubts = []struct {
	text    string
	opts    Options
	refused bool
	want    string
}{
	{",L,M,R / U,-,5,2 / D,-,1,4", zeroSum, true, `line 2, column 3: "-" is not a number`},
	{"L,M,R / n/a,5,2 / ?,1,4", zeroSum, true, `"n/a" is not a payoff`},
	{",L,R / U,-,- / M,1,2 / D,3,4", zeroSum, true, `line 2, column 3: "-" is not a number`},
	{",L,R / U,, / M,1,2 / D,3,4", zeroSum, true, `"U" has no payoffs beside it`},
	{",L,R / U,1,2 / M,3,4 / D,x,y", zeroSum, true, `"x" is not a number`},
	{",L,R / U,1,2 / M,3,4 / D,,", zeroSum, false, `"D" has no payoffs beside it`},
	{",L,M,R / U,1,2,- / D,3,4,-", zeroSum, true, `"-" is not a number`},
	{",L,M,R / U,1,?,2 / D,3,?,4", zeroSum, true, `"?"`},
	{"U,(3),(5) / M,1,2 / D,3,4", zeroSum, true, `"(3)" is not a payoff`},
	{"T\ta, b\tc, d / M\t0, 1\t1, 1 / B\t5, 0\t2, 2", Options{}, true, `"a, b" is not a payoff`},
	{"\tL\tR / T\tR, R\tS, T / M\t0, 1\t1, 1 / B\t5, 0\t2, 2", Options{}, true, `found "R, R"`},
	{";L;R / U;3, 2;5, 1 / D;0, 7;2*3, 1", Options{}, true, `found "2*3, 1"`},
	{"x,5,2 / 0,1,4 / 2,3,3", zeroSum, true, "--labels both"},
	{"0,1,2 / 3,5,2 / 0,1,4", zeroSum, false, "could be the columns' labels"},
	{"1,3,5 / 2,0,1 / 3,4,4", zeroSum, false, "could be the rows' labels"},
	{",L,R,Probability / U,1,2,0.5 / D,3,4,0.5", zeroSum, true, `"Probability" does not look like a strategy`},
	{",L,R,Total / U,1,2,9 / D,3,4,0", zeroSum, false, `"Total" is read as a strategy`},
	{",L,R,Zeilenminimum / U,3,5,3 / D,0,1,0", zeroSum, false, "sums up the others"},
	{"Row,Col,u2 / U,L,3 / U,R,5 / D,L,0 / D,R,1", zeroSum, true, "the second player's payoffs"},
	{"Payoffs of player 2 / ,L,R / U,3,5 / D,0,1", zeroSum, false, "picks the row"},
	{",Ann,,Bob, / U,3,5,2,1 / D,0,1,7,8", Options{}, false, "--layout side-by-side"},
	{"1,2,3 / 3,4,7 / 0,5,5", zeroSum, false, "sums up the others"},
	{"3 5 / 0 1 /  / 2 1 / 7 8", zeroSum, true, "leave out --zero-sum"},
	{"2 2 /  / 3 5 / 0 1 /  / 2 1 / 7 8", zeroSum, true, "gives every player's payoffs"},
	{"3 5 2 / 0 1 4 / 2 1 6 / 7 8 0", Options{}, true, "--layout stacked"},
	{"3 5 2 / 0 1 4 /  / 2 1 6 / 7 8 0 / 1 1 1", Options{}, true, "these have 2, 3 rows"},
	{"0 0 3 / 0 1 5 / 1 0 0 / 1 1 4", zeroSum, true, "--layout long or --layout grid"},
	{",,x,y / p,Ann,3,5 / ,Bob,2,1 / q,Ann,0,1 / ,Bob,7,8", Options{}, true, "--layout paired-rows"},
	{",L,R / U,3,5 / D,0,1 / ,L,X / U,2,1 / D,7,8", Options{}, true, "other labels"},
	{"A / 3 5 / 0 1 / B / 2 1 / 7 8 / C / 1 1 / 1 2", Options{}, true, "a third matrix"},
	{";L;R / U;3, 2;5, 1 / D;0, 7;1, 8 / ;L;R / U;3, 2;5, 1 / D;0, 7;1, 9", Options{}, true, "a second grid"},
	{`Player 2 \ Player 1;L;R / U;3, 2;5, 1 / D;0, 7;1, 8`, Options{}, false, `"Player 2" picks the row`},
	{"Player 1: A / 1,2,3;4,5,6 / 1,2,3;4,5,6 / Player 1: B / 1,2,3;4,5,6 / 1,2,3;4,5,6", Options{}, true, `"Player 1" picks the matrix`},
	{"A,B,Payoff,Probability / U,L,1,1 / U,R,2,0 / D,L,3,0 / D,R,4,0", Options{}, false, `"Probability" is read as payoffs too`},
	{"A = [[1, 2], [3, 4]] / B = 2 * np.array([[1, 2], [3, 4]])", Options{}, true, "arithmetic is not done"},
	{"A = [[1, 2], [3, 4]] / A[0][0] = 5", zeroSum, true, "arithmetic is not done"},
	{"A = [[1, 2], [3, 4]] / A = f(A)", zeroSum, true, "changes the array"},
	{"A = [[1, 2], [3, 4]] / B = f(A)", zeroSum, false, "is ignored"},
	{"A = np.array([[1.5, 2], [3, 4]], dtype=int)", zeroSum, true, `"dtype" is not known`},
	{"A <- matrix(c(1, 2, 3, 4), nrow=2)", zeroSum, true, `"nrow" is not known`},
	{"[[1, 2] [3, 4]]", zeroSum, true, "expected a comma"},
	{"[1 - 2; 3 - 4]", zeroSum, true, `"-" is not a number`},
	{"[1 2 3; 4 5]", zeroSum, true, "ragged"},
	{"[[1 2 ... 9] /  [3 4 ... 9]]", zeroSum, true, `"..." is not a number`},
	{"A = np.array([[1, " + strings.Repeat("float(", 99), Options{}, true, "nested deeper"},
	{"a = [[1, 1]] / " + doublings(30), Options{}, true, "repeated too often"},
	{`\begin{tabular}{cc} \sqrt{2} & 1 \\ 2 & 3 \end{tabular}`, zeroSum, true, `sqrt{2}" is not a number`},
	{`\begin{tabular}{cc} 1 & 2^{3} \\ 2 & 3 \end{tabular}`, zeroSum, true, `"2^3" is not a number`},
	{`B = -\begin{pmatrix} 1 & 2 \\ 2 & 3 \end{pmatrix}`, zeroSum, true, "part of a formula"},
	{`\begin{game}{3}{2} &L&R\\U&1,2&4,5\\D&7,8&0,1\end{game}`, Options{}, true, "declared as"},
	{`\begin{tabular}{cc} 1 & ` + strings.Repeat("{", 99), Options{}, true, "nested deeper"},
	{"#AGG / 2 / 2", Options{}, true, "(.agg)"},
	{"2 / 2", Options{Name: "game.bagg"}, true, "(.bagg)"},
	{`<gte><strategicForm size="{ 1 2 }"><payoffs>1 2 / 3</payoffs><payoffs>1 / 2</payoffs></strategicForm></gte>`, Options{}, true, "too many payoffs"},
	{`<gte><strategicForm size="{ 2 3 }"><payoffs>1 2 3 / 4 5 6</payoffs><payoffs/></strategicForm></gte>`, Options{}, true, "each of the first player's 2 strategies"},
}

// doublings returns code in which each array is twice the one before.
func doublings(n int) string {
	code, name := "", "a"
	for range n {
		code, name = code+fmt.Sprintf("%sa = [%[1]s, %[1]s]\n", name), name+"a"
	}
	return code
}

func TestDoubts(t *testing.T) {
	for _, c := range doubts {
		_, warnings, err := Read(strings.NewReader(withLineEnds(c.text)), c.opts)
		if said := fmt.Sprint(err, warnings); (err != nil) != c.refused || !strings.Contains(said, c.want) {
			t.Errorf("%.200s: got %s, want %s", c.text, said, c.want)
		}
	}
}

func TestFloatsWrittenInFull(t *testing.T) {
	for text, want := range map[string]string{
		"1.000000000000000056e-01 2.999999999999999889e-01": "1/10 -1/10 3/10 -3/10",
		"# Created by Octave\n0.10000000000000001 2":        "1/10 -1/10 2 -2",
		"1.000000000000000057e-01 2":                        "1000000000000000057/10000000000000000000 -",
	} {
		if g, _ := mustRead(t, text, zeroSum); !strings.HasPrefix(payoffsOf(g), "[1 2] "+want) {
			t.Errorf("%s is read as %s", text, payoffsOf(g))
		}
	}
}

func TestSymmetricGameWithStrategiesInTwoOrders(t *testing.T) {
	g, _ := mustRead(t, "Me,You,payoff\nC,D,0\nC,C,3\nD,D,1\nD,C,5", Options{Matrix: Symmetric})
	if want := "[2 2] 0 5 1 1 3 3 5 0"; payoffsOf(g) != want {
		t.Errorf("got %s, want %s", payoffsOf(g), want)
	}
}
