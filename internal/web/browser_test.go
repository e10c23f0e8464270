//go:build browser

package web

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/gametest"
)

func (b *tab) uploadGame(g *game.Game) {
	b.t.Helper()
	var content strings.Builder
	if _, err := gamefile.Write(&content, g.WithComment("An uploaded game."), gamefile.NFG); err != nil {
		b.t.Fatal(err)
	}
	b.upload("game.nfg", content.String())
	b.expect("#comment", "An uploaded game.")
}

func (b *tab) openExample(file string) {
	b.t.Helper()
	b.click("#show-examples")
	b.click(`[data-file="` + file + `"]`)
}

func TestTypeThePapersGameByKeyboard(t *testing.T) {
	b := openTab(t)
	b.screenshot("first-visit")
	b.do(chromedp.SendKeys(chromedp.CSS("#new"), kb.Enter), chromedp.SendKeys(chromedp.CSS("#add-player"), kb.Enter))
	b.holds(`document.activeElement.id === 'player-2'`)
	// Enter goes from each payoff to the next, and from the last to Solve.
	const payoffs = "3 0 2 0 2 0 0 1 0 1 0 0 1 0 0 0 1 0 0 3 0 2 0 3"
	b.retype("#payoff-0-0", "3")
	b.do(chromedp.KeyEvent(strings.ReplaceAll(payoffs[1:]+"  ", " ", kb.Enter)))
	b.expect("#answer .verdict", "1 equilibrium")
	b.expect("#answer .verdict", "Proved complete.")
	b.expect(`#answer math[alttext="(53 - sqrt(601))/46"] msqrt`, "601")
	b.expect("#answer .decimal", "0.619233")
	b.await(`#answer [data-name="cube"] svg`)
	b.screenshot("solved")

	b.retype("#payoff-0-0", "4"+kb.ArrowDown)
	b.holds(`document.activeElement.id === 'payoff-0-1'`)
	b.await("#stale")
}

func TestContinuumIsDrawn(t *testing.T) {
	b := openTab(t)
	// The third player is indifferent, and the others' mixtures follow hers.
	b.uploadGame(gametest.Table([]int{2, 2, 2}, 1, 0, 0, 0, 1, 0, 0, 2, 0, 1, 0, 0, 3, 0, 0, 0, 3, 0, 0, 1, 0, 1, 0, 0))
	b.click("#solve")
	b.expect("#answer .verdict", "Infinitely many equilibria")
	b.expect("#answer .entry h3", "Family 1")
	b.expect(`[data-name="cube"] svg text`, "F1")
	b.holds(`document.querySelector('[data-name="cube"] .set path').getTotalLength() > 100`)
	b.screenshot("continuum")
}

func TestCancelALongJob(t *testing.T) {
	b := openTab(t)
	b.uploadGame(endless())
	b.click("#solve")
	b.expect("#stage", "Searching")
	b.click("#cancel")
	b.expect("#answer .verdict", "interrupted")
	b.eventually("the job ends", b.isIdle)
	b.holds(`!document.getElementById('solve').disabled`)
}

func TestClosedTabCancelsItsJob(t *testing.T) {
	b := openTab(t)
	b.uploadGame(endless())
	b.click("#solve")
	b.expect("#stage", "Searching")
	if b.isIdle() {
		t.Fatal("no job is running")
	}
	b.close()
	b.eventually("the job ends", b.isIdle)
}

func TestBadFileGetsItsCause(t *testing.T) {
	b := openTab(t)
	before := b.payoffs()
	b.upload("bad.nfg", "NFG 1 R \"\" { \"A\" \"B\" } { 2 2 }\n1 2 3 four 5 6 7 8")
	b.expect("#game-messages .error", "bad.nfg: line 2, column 7")
	b.expect("#game-messages .error", "four")
	if after := b.payoffs(); after != before {
		t.Errorf("the payoffs %s became %s", before, after)
	}

	// A message that names an option opens the form that sets it.
	b.upload("matrix.csv", "1,2\n3,4\n")
	b.expect("#game-messages .error", "choose “A single matrix is zero-sum” or “A single matrix is symmetric”")
	b.holds(`!document.querySelector('main').textContent.includes('--')`)
	b.screenshot("bad-file")
	b.do(chromedp.SetValue(chromedp.CSS(`[name="matrix"]`), "zero-sum"))
	b.click("#reading-form button")
	b.expectPayoffs("1 -1 2 -2 3 -3 4 -4")
}

func TestErrorStandsBesideItsCellAndTheGameSurvives(t *testing.T) {
	b := openTab(t)
	b.retype("#payoff-1-2", "two")
	typed := b.payoffs()
	b.click("#solve")
	b.expect("td:has(#payoff-1-2[aria-invalid]) .fault", "two")
	b.holds(`document.activeElement.id === 'payoff-1-2'`)
	b.screenshot("bad-cell")
	b.do(chromedp.Reload())
	b.await("body[data-ready]")
	if after := b.payoffs(); after != typed {
		t.Errorf("the payoffs %s became %s", typed, after)
	}
	b.retype("#payoff-1-2", "2/7")
	b.click("#solve")
	b.expect("#answer .verdict", "Proved complete.")
}

func TestLabelsStayText(t *testing.T) {
	const label = `<script>window.ran=1</script><img src=x onerror="window.ran=1">`
	const harmless = `!window.ran && !document.querySelector('main script, main img[src=x]')`
	b := openTab(t)
	for _, field := range []string{"#title", "#player-0", "#strategy-1-0"} {
		b.retype(field, label)
	}
	b.click("#solve")
	b.expect("#payoffs th", label)
	b.expect("#answer .profile th", label)
	b.expect("#answer svg text", "<script>")
	b.holds(harmless)
	b.screenshot("labels")

	path, _ := b.download(`#downloads [data-format="html"]`, "equilibria.html")
	b.do(chromedp.Navigate("file://" + filepath.ToSlash(path)))
	b.expect("h1", label)
	b.expect(".game th", label)
	b.holds(harmless + ` && performance.getEntriesByType('resource').length === 0`)
	if _, svg := b.download(`[data-name="payoffs"] .save`, "payoffs.svg"); !strings.Contains(svg, "&lt;script&gt;") {
		t.Errorf("the saved picture is %s", svg)
	}
}

func TestPasteReshapeAndUndo(t *testing.T) {
	b := openTab(t)
	b.click("#new")
	for _, step := range []struct{ field, text, click, want string }{
		{field: "#payoff-1-0", text: "1\t2\t3\r\n4\t5\t6\r\n", want: "0 1 0 2 0 3 0 4 0 5 0 6"},
		{field: "#payoff-0-3", text: "(7,8)\t-1, 1/2", want: "0 1 0 2 0 3 0 4 7 8 -1 1/2"},
		{click: `[aria-label="Remove strategy 1 of player 2"]`, want: "0 2 0 3 7 8 -1 1/2"},
		{click: `[aria-label="Remove player 1"]`, want: "2 3"},
		{click: "#undo", want: "0 2 0 3 7 8 -1 1/2"},
		{click: "#add-strategy-0", want: "0 2 0 3 7 8 -1 1/2 0 0 0 0"},
		{field: "#payoff-0-0", text: "\tHeads\tTails\nUp\t1, 2\t3, 4\nDown\t5, 6\t7, 8\n", want: "1 2 3 4 5 6 7 8"},
	} {
		if step.click != "" {
			b.click(step.click)
		} else {
			b.paste(step.field, step.text)
		}
		b.expectPayoffs(step.want)
	}
	b.click("#show-save")
	if _, content := b.download(`#save [data-format="nfg"]`, "game.nfg"); !strings.Contains(content, `"Heads" "Tails"`) {
		t.Errorf("the saved game is %s", content)
	}
}

func TestMessagesNameControlsButKeepQuotations(t *testing.T) {
	b := openTab(t)
	b.upload("two.csv", ",,--layout,R\np,Ann,3,5\n,Bob,2,1\nq,Ann,0,1\n,Bob,7,8\n")
	b.expect("#game-messages .error", `"--layout" and the names`)
	b.expect("#game-messages .error", "(“Layout: each pair in two rows”)")
	b.do(chromedp.SetValue(chromedp.CSS(`[name="layout"]`), "paired-rows"))
	b.click("#reading-form button")
	b.expectPayoffs("3 2 5 1 0 7 1 8")
}

func TestPairTypedIntoOneField(t *testing.T) {
	b := openTab(t)
	b.click("#new")
	b.retype("#payoff-0-0", "3,3")
	b.click("#solve")
	b.expect(".fault", "does 3,3 mean")
	b.holds(`document.getElementById('result').hidden`)
	b.screenshot("comma")
	b.click(".fault .as-pair")
	b.retype("#payoff-1-2", "0,5"+kb.Tab)
	b.click(".fault .as-decimal")
	b.retype("#payoff-1-1", "(4, 1/2)"+kb.Tab)
	b.retype("#payoff-0-3", "1,-1"+kb.Tab)
	b.expectPayoffs("3 3 0 0.5 4 1/2 1 -1")
	b.click("#solve")
	b.expect("#answer .verdict", "Proved complete.")
}

func TestPasteOfTwoCellsForEachPairAsks(t *testing.T) {
	b := openTab(t)
	for choice, want := range map[string]string{"#paste-all": "3 2 5 1 0 7 1 8", "#paste-own": "3 0 2 0 5 0 1 0 0 0 7 0 1 0 8 0"} {
		b.click("#new")
		b.paste("#payoff-0-0", "3\t2\t5\t1\n0\t7\t1\t8\n")
		b.expect("#pairs .choices", "2 by 2 strategies")
		b.screenshot("pairs")
		b.click(choice)
		b.expectPayoffs(want)
	}
}

func TestEditedExampleLosesItsClaims(t *testing.T) {
	b := openTab(t)
	b.openExample("ipie-3.nfg")
	b.expect("#comment", "irrational")
	for _, change := range []func(){func() { b.retype("#payoff-0-0", "9") }, func() { b.click("#add-strategy-0") }} {
		change()
		b.click("#solve")
		b.holds(`document.getElementById('job').hidden && document.getElementById('stale').hidden`)
		b.expect("#answer .verdict", "Proved complete.")
		b.holds(`document.getElementById('title').value === ''`)
		if _, report := b.download(`#downloads [data-format="html"]`, "equilibria.html"); strings.Contains(report, "Proved: every") {
			t.Error("the report keeps the comment")
		}
		b.click("#undo")
		b.expect("#comment", "Proved: every")
	}
}

func TestClassifyAndStepThroughThePaper(t *testing.T) {
	b := openTab(t)
	b.openExample("nau.nfg")
	b.await("#payoff-2-7")
	b.click("#classify")
	b.expect("#answer .verdict", "IPIE.All payoffs")
	b.screenshot("classified")
	b.click("#explain")
	b.expect(".stepper", "Step 1 of")
	b.click(".stepper .next")
	b.expect(".stepper", "Step 2 of")
	b.holds(`[...document.querySelectorAll('.step')].every((step, k) => step.hidden === (k !== 1))`)
	b.screenshot("steps")
	b.click("#galois")
	b.await(`[data-name="conjugates-1"] svg`)
}

func TestPhoneWidth(t *testing.T) {
	b := openTab(t)
	b.do(chromedp.EmulateViewport(360, 740, chromedp.EmulateMobile))
	b.openExample("nau.nfg")
	b.await("#payoff-2-7")
	for question, shown := range map[string]string{"solve": `[data-name="cube"]`, "galois": `[data-name="conjugates-1"]`} {
		b.click("#" + question)
		b.holds(`document.getElementById('job').hidden`)
		b.await(shown)
		b.holds(`document.documentElement.scrollWidth <= 360`)
		b.screenshot("phone-" + question)
	}
}

func TestKindsOfEquilibria(t *testing.T) {
	b := openTab(t)
	b.openExample("volunteers.csv")
	b.await("#player-2")
	b.click(`[name="up-to-symmetry"]`)
	b.click("#solve")
	b.expect("#answer .verdict", "7 equilibria, 3 up to symmetry.")
	b.expect(`[data-name="cube"] svg text`, "Symmetric copies are not drawn.")
	b.screenshot("up-to-symmetry")

	b.do(chromedp.SetValue(chromedp.CSS(`[name="only"]`), "pure"))
	b.click("#solve")
	b.expect("#answer .verdict", "3 pure equilibria, 1 up to symmetry.")
	b.expect("#answer .list td", "strict")
	b.screenshot("pure")
	b.click("#classify")
	b.expect("#answer .verdict", "Not IPIE.")
}

func TestEditAndSolveHeadCounts(t *testing.T) {
	b := openTab(t)
	var content strings.Builder
	if _, err := gamefile.WriteHeadCounts(&content, market(t, 31), gamefile.JSON); err != nil {
		t.Fatal(err)
	}
	b.upload("market.json", content.String())
	b.expect("#players .size", "31 players")
	b.click("#solve")
	b.expect("#job-messages .error", "Choose symmetric or pure")

	b.retype("#payoff-0-0", "many"+kb.ArrowDown)
	b.holds(`document.activeElement.id === 'payoff-0-1'`)
	b.do(chromedp.Reload())
	b.await("body[data-ready]")
	b.do(chromedp.SetValue(chromedp.CSS(`[name="only"]`), "symmetric"))
	b.click("#solve")
	b.expect("td:has(#payoff-0-0[aria-invalid]) .fault", "many")
	b.retype("#payoff-0-0", "-27.5")
	b.click("#solve")
	b.expect("#answer .verdict", "1 symmetric equilibrium.")
	b.await(`#answer math[alttext="1/12"]`)
	b.screenshot("head-counts")

	b.click("#checking summary")
	b.retype("#profile", "1/12; watch"+kb.Enter)
	b.expect("#answer .paragraph", "This is a Nash equilibrium.")
	b.screenshot("verified")
	b.click("#show-save")
	if _, saved := b.download(`#save [data-format="json"]`, "game.json"); saved != content.String() {
		t.Errorf("the game is saved as %s", saved)
	}
}
