package layout

import (
	"fmt"

	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/solution"
)

// headCountSize returns a subtitle such as "200 players in 2 roles".
func headCountSize(g *headcount.Game) string {
	roles, players := g.Roles(), 0
	for _, role := range roles {
		players += role.Players
	}
	return label.Count(players, "player", "players") + " in " + label.Count(len(roles), "role", "roles")
}

// headCountRoles lays out each role's size and strategies.
func headCountRoles(g *headcount.Game) Entry {
	var t Table
	names := label.Players(g)
	for r, role := range g.Roles() {
		t.Rows = append(t.Rows, []Phrase{text(names[r].Name), text(label.Count(role.Players, "player", "players")), text(strategyList(names[r].Strategies))})
	}
	return Entry{Title: text("Roles"), Blocks: []Block{t}}
}

// headCountPayoffs lays out a row for each head count, unless they hold more than so many payoffs.
func headCountPayoffs(g *headcount.Game, most int) Payoffs {
	var p Payoffs
	var all []headcount.Counts
	for _, counts := range g.HeadCounts() {
		for _, own := range counts {
			for _, count := range own {
				p.Count += min(count, 1)
			}
		}
		if p.Count <= most {
			all = append(all, counts.Clone())
		}
	}
	if p.Count > most {
		return p
	}
	p.List = &Section{
		Intro: text("Each row gives how many players are on each strategy, and then what each of them gets."),
		Count: len(all), Row: func(n int) []Phrase { return headCountRow(g, all[n]) },
	}
	roles := label.Players(g)
	for _, lead := range []string{"On ", "Payoff of "} {
		for _, role := range roles {
			for _, name := range role.Strategies {
				if len(roles) > 1 {
					name = fmt.Sprintf("%s (%s)", name, role.Name)
				}
				p.List.Columns = append(p.List.Columns, lead+name)
			}
		}
	}
	return p
}

func headCountRow(g *headcount.Game, counts headcount.Counts) []Phrase {
	var heads, payoffs []Phrase
	for r, own := range counts {
		for s, count := range own {
			var payoff Phrase
			if count > 0 {
				payoff = decimal(gamefile.FormatNumber(g.Payoff(r, s, counts)))
			}
			heads, payoffs = append(heads, textf("%d", count)), append(payoffs, payoff)
		}
	}
	return append(heads, payoffs...)
}

// headCountsAsRead lays out the roles, and the payoffs if they are few.
func headCountsAsRead(g *headcount.Game) Entry {
	e := headCountRoles(g)
	if list := headCountPayoffs(g, maxShownProfiles).List; list != nil {
		if t := list.Table(0, list.Count); tableWidth(solution.MapRows(t.Rows, Phrase.String)) <= maxShownWidth {
			e.add(Gap{}, t)
		}
	}
	return e
}

// mover names one who leaves a row of a profile.
func mover(h document.Header, row int) string {
	if h.ByRole() && h.Names.Players[row].Count > 1 {
		return "one player of the role " + label.Player(h.Game, row)
	}
	return label.Player(h.Game, row)
}
