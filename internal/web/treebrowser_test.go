//go:build browser

package web

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func (b *tab) find(only string) {
	b.t.Helper()
	b.do(chromedp.Evaluate[chromedp.Void](`document.querySelector('[name=only]').value = '` + only + `'`))
}

func TestTypeATree(t *testing.T) {
	b := openTab(t)
	b.click("#new-tree")
	b.expect("#tree-picture text", "Bob")
	// Enter keeps the indentation.
	b.retype("#tree-text", "players: <i>A, B\r<i>A\r  Out: 0, 2\rIn: B\r  Fight: -1\rShare: 1, 1")
	b.expect("#tree-messages .error", "line 5")
	b.await("#tree-picture.stale")
	b.screenshot("tree-fault")
	b.click("#tree-messages button")
	b.do(chromedp.KeyEvent(kb.End + ", -1"))
	b.expect("#tree-picture:not(.stale) text", "−1, −1")
	b.expect("#tree-picture text", "<i>A")

	b.do(chromedp.Reload())
	b.expect("#tree-picture text", "Share")
	b.find("subgame-perfect")
	b.click("#solve")
	b.expect("#answer .verdict", "1 subgame-perfect equilibrium")
	b.expect(`#answer [data-name="outcome-1"] text`, "The path of play")
	b.click("#show-save")
	if _, content := b.download(`#save [data-format="efg"]`, "game.efg"); !strings.Contains(content, `{ "Fight" "Share" }`) {
		t.Errorf("the file holds %s", content)
	}

	// A table has its own controls, and Undo brings the tree back.
	b.click("#new")
	b.await("#classify")
	b.await("#stale")
	b.holds(`document.querySelector('[name=only]').value === '' && !document.getElementById('tree').checkVisibility()`)
	b.click("#undo")
	b.expect("#tree-text", "Fight: -1, -1")
}

func TestSolveAndVerifyAnExampleTree(t *testing.T) {
	b := openTab(t)
	b.openExample("beer-quiche.tree")
	b.expect("#tree-picture text", "Quiche")
	b.find("sequential")
	b.click("#solve")
	b.expect(`#answer [data-name="outcome-2"] text`, "[9/10]")
	b.screenshot("tree-solved")
	b.click("#checking summary")
	b.do(chromedp.SendKeys(chromedp.CSS("#profile"), "1, 0, 1, 0; 0, 1, 1, 0"+kb.Enter))
	b.expect("#answer", "It is subgame-perfect and sequential")
	b.holds(`!document.querySelector('#answer .tree')`)
	b.screenshot("tree-verified")
}
