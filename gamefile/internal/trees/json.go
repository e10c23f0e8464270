package trees

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/literal"
	"github.com/exnash/exnash/gamefile/internal/output"
	"github.com/exnash/exnash/tree"
)

// jsonVersion names the JSON form of a tree.
const jsonVersion = "exnash-tree/1"

// IsJSON reports whether a text is an object with nodes, or with a tree's format, and no table.
func IsJSON(in *input.File) bool {
	j := literal.Parse(&input.File{Source: in.Source}) // whose faults do not count
	found := false
	if j.Next() == '{' {
		j.Object(func(key input.Token) {
			ahead := j.Scanner
			if key.Text == "format" && ahead.Take('"') && ahead.StartsWith("exnash-tree/") {
				found = true
				j.Failf(key.At, "this is a tree") // which saves a pass over it
			} else if found = key.Text != "payoffs" && (found || key.Text == "nodes"); key.Text == "payoffs" {
				j.Failf(key.At, "this is a table")
			}
			j.Skip(0)
		})
	}
	return found
}

type jsonReader struct {
	literal.JSONParser
	draft *Draft
	used  []bool // by set
}

// ReadJSON reads the players, a list of information sets, and a list of nodes, each before its
// subtrees. Since no node holds another, any JSON parser can read a deep tree.
func ReadJSON(in *input.File) error {
	r := jsonReader{JSONParser: literal.Parse(in), draft: NewDraft(in, in.Scan().At)}
	d, lists := r.draft, map[string]int{}
	r.Object(func(key input.Token) {
		switch key.Text {
		case "format":
			if version := r.Name(); version != jsonVersion {
				r.Failf(key.At, "the format is %s, but a tree's is %q", input.Quote(version), jsonVersion)
			}
		case "title":
			d.Title = r.Name()
		case "comment":
			d.Comment = r.Name()
		case "players":
			d.Players = r.names("players", tree.MaxPlayers)
		case "sets", "nodes", "$schema":
			// Keys come in any order, but the players must be read first.
			lists[key.Text] = r.At
			r.Skip(0)
		default:
			r.Ignore(key)
		}
	})
	if r.ExpectEnd(); d.Players == nil || lists["sets"] == 0 || lists["nodes"] == 0 {
		r.Failf(0, `a tree in JSON needs the keys "players", "sets" and "nodes"`)
	}
	r.objects(lists["sets"], "information sets", r.set)
	r.used = make([]bool, d.sets.Len())
	if r.objects(lists["nodes"], "nodes", r.node); d.Missing() > 0 {
		r.Failf(r.At-1, "the list ends before the tree does: it lacks at least %s", Counted(d.Missing(), "node"))
	}
	for k := 0; k < len(r.used) && r.Err == nil; k++ {
		if !r.used[k] {
			r.Failf(int(d.sets.At(k).at), "no node is in this information set, which is number %d from 0", k)
		}
	}
	return d.Finish()
}

// objects calls read with the position of each object in the list at some position.
func (r *jsonReader) objects(at int, what string, read func(at int)) {
	if r.Err != nil {
		return
	}
	r.At = at
	r.List(what, func() {
		if r.Next() == '{' {
			read(r.At)
		} else {
			r.Expected("{")
		}
	})
}

func (r *jsonReader) names(what string, most int) (names []string) {
	r.List(what, func() {
		if len(names) == most {
			r.Failf(r.At, "there are more %s than the limit of %d", what, most)
		}
		names = append(names, r.Name())
	})
	return names
}

func (r *jsonReader) numbers(what string) (numbers []input.Token) {
	r.List(what, func() {
		if len(numbers) == tree.MaxNodes {
			r.Failf(r.At, "there are too many %s", what)
		}
		t := r.Scalar()
		t.Stored = t.At < len(r.Text) && r.Text[t.At] != '"' && strings.Contains(t.Text, ".")
		numbers = append(numbers, t)
	})
	return numbers
}

// index reads the place of a player or a set, of which there are some.
func (r *jsonReader) index(t input.Token, what string, some int) int {
	k := r.Count(t, "the number of "+what)
	if k >= some {
		r.Failf(t.At, "%d is not the number of %s: the file lists %d, and they count from 0", k, what, some)
	}
	return k
}

func (r *jsonReader) set(at int) {
	s, hasPlayer := Set{At: at}, false
	r.Object(func(key input.Token) {
		switch key.Text {
		case "player":
			s.Player, hasPlayer = tree.Chance, true
			if t := r.Scalar(); t.Text != "chance" {
				s.Player = r.index(t, "a player", len(r.draft.Players))
			}
		case "name":
			s.Name = r.Name()
		case "actions":
			s.Actions = r.names("actions", tree.MaxNodes)
		case "probabilities":
			s.Odds = r.numbers("probabilities")
		default:
			r.Failf(key.At, `an information set has the keys "player", "name", "actions" and "probabilities", but not %s`, input.Quote(key.Text))
		}
	})
	switch {
	case !hasPlayer || s.Actions == nil:
		r.Failf(at, `an information set needs a "player" and "actions"`)
	case s.Player == tree.Chance && len(s.Odds) != len(s.Actions):
		r.Failf(at, `chance needs "probabilities", one for each action`)
	case s.Player != tree.Chance && s.Odds != nil:
		r.Failf(at, "only the actions of chance have probabilities")
	}
	r.draft.AddSet(s)
}

func (r *jsonReader) node(at int) {
	var name, outcomeName string
	var payoffs []input.Token
	set, outcome, hasOutcome := tree.None, tree.None, false
	r.Object(func(key input.Token) {
		switch key.Text {
		case "set":
			set = r.index(r.Scalar(), "an information set", len(r.used))
		case "name":
			name = r.Name()
		case "outcome":
			outcomeName, hasOutcome = r.Name(), true
		case "payoffs":
			payoffs, hasOutcome = r.numbers("payoffs"), true
		default:
			r.Failf(key.At, `a node has the keys "set", "name", "outcome" and "payoffs", but not %s`, input.Quote(key.Text))
		}
	})
	if r.draft.Missing() == 0 {
		r.Failf(at, "this node is one too many, since each action has its subtree")
	}
	if hasOutcome {
		outcome = r.draft.AddOutcome(at, outcomeName, payoffs)
	}
	if r.draft.AddNode(at, name, set, outcome); set != tree.None && r.Err == nil {
		r.used[set] = true
	}
}

// WriteJSON writes a line for each set and each node.
func WriteJSON(w *output.Writer) error {
	g := w.Tree
	w.Println("{\n", `  "format": "`, jsonVersion, `",`)
	w.Println(`  "title": `, output.JSONString(g.Title()), ",")
	if g.Comment() != "" {
		w.Println(`  "comment": `, output.JSONString(g.Comment()), ",")
	}
	w.Println(`  "players": `, jsonNames(g.PlayerNames()), ",")
	writeObjects(w, "sets", g.NumSets(), func(k int) []string {
		s := g.Set(k)
		if s.Player != tree.Chance {
			return []string{`"player": ` + strconv.Itoa(s.Player), jsonName("name", s.Name), `"actions": ` + jsonNames(s.Actions)}
		}
		odds := jsonNumbers(len(s.Odds), func(a int) *big.Rat { return s.Odds[a] })
		return []string{`"player": "chance"`, jsonName("name", s.Name), `"actions": ` + jsonNames(s.Actions), `"probabilities": ` + odds}
	})
	w.Println(",")
	writeObjects(w, "nodes", g.NumNodes(), func(n int) []string {
		o := g.Outcome(n)
		members := []string{"", jsonName("name", g.NodeName(n)), jsonName("outcome", o.Name), ""}
		if g.SetAt(n) != tree.None {
			members[0] = `"set": ` + strconv.Itoa(g.SetAt(n))
		}
		if o.Payoffs != nil {
			members[3] = `"payoffs": ` + jsonNumbers(len(o.Payoffs), func(i int) *big.Rat { return o.Payoffs[i].Rat() })
		}
		return members
	})
	w.Println("\n}")
	return nil
}

// writeObjects writes a key and a list of objects, without those of their members that are empty.
func writeObjects(w *output.Writer, key string, n int, members func(k int) []string) {
	w.WriteString(`  "` + key + `": [`)
	for k := range n {
		if k > 0 {
			w.WriteString(",")
		}
		w.WriteString("\n    {" + strings.Join(slices.DeleteFunc(members(k), func(m string) bool { return m == "" }), ", ") + "}")
	}
	w.WriteString("\n  ]")
}

func jsonName(key, name string) string {
	if name == "" {
		return ""
	}
	return `"` + key + `": ` + output.JSONString(name)
}

func jsonNames(names []string) string {
	return "[" + output.List(len(names), ", ", func(k int) string { return output.JSONString(names[k]) }) + "]"
}

func jsonNumbers(n int, at func(k int) *big.Rat) string {
	return "[" + output.List(n, ", ", func(k int) string { return output.JSONNumber(at(k)) }) + "]"
}
