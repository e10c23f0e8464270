package counted

import (
	"cmp"
	"slices"
	"strings"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/literal"
	"github.com/exnash/exnash/headcount"
)

// IsJSON reports whether a text is an object with the keys of gameanalysis, and without the
// list of payoffs that a table has.
func IsJSON(in *input.File) bool {
	j := literal.Parse(&input.File{Source: in.Source}) // whose faults do not count
	if j.Next() != '{' {
		return false
	}
	found := false
	j.Object(func(key input.Token) {
		switch key.Text {
		case "payoffs":
			if j.AtList() {
				found = false
				j.Failf(key.At, "this is a table") // which saves a pass over it
			}
		case "profiles", "roles":
			found = true
		case "players", "strategies":
			found = found || j.Next() == '{'
		}
		j.Skip(0)
	})
	return found
}

// An object is where a JSON object starts, and where the value of each of its keys does.
// Keys come in any order, but the roles must be read before the profiles.
type object struct {
	at     int
	values map[string]int
}

func (o object) has(key string) bool { return o.values[key] > 0 }

type jsonReader struct {
	literal.JSONParser
	*collector
	roleNumbers     map[string]int
	strategyNumbers []map[string]int // by role
}

// ReadJSON reads a game of gameanalysis, or one that EGTAOnline exports.
func ReadJSON(in *input.File) error {
	if !in.CheckBulkySize("head counts in JSON") {
		return in.Err
	}
	j := &jsonReader{JSONParser: literal.Parse(in), roleNumbers: map[string]int{}}
	top := j.object("a game")
	j.ExpectEnd()
	j.checkType(top)
	roles := j.readRoles(top)
	j.collector = newCollector(in, cmp.Or(top.values["roles"], top.values["players"]), roles)
	j.field(top, "profiles", func() { j.List("profiles", j.readProfile) })
	return j.finish(cmp.Or(j.text(top, "title"), j.text(top, "name")), j.text(top, "comment"), input.Point)
}

// members calls read with each key of the object that must start here.
func (j *jsonReader) members(what string, read func(key input.Token)) {
	if j.Next() == '{' {
		j.Members(read)
	} else {
		j.Expected(what + " in braces")
	}
}

// object passes over the object that must start here.
func (j *jsonReader) object(what string) object {
	j.Next()
	o := object{j.At, map[string]int{}}
	j.members(what, func(key input.Token) {
		j.Next()
		o.values[key.Text] = j.At
		j.Skip(0)
	})
	return o
}

// field goes back to read the value of a key that an object must have.
func (j *jsonReader) field(o object, key string, read func()) {
	if !o.has(key) {
		j.Failf(o.at, "this object needs the key %s", input.Quote(key))
	}
	if end := j.At; j.Err == nil {
		j.At = o.values[key]
		if read(); j.Err == nil {
			j.At = end
		}
	}
}

// scalar returns the string or number under a key that an object must have.
func (j *jsonReader) scalar(o object, key string) (t input.Token) {
	j.field(o, key, func() { t = j.Scalar() })
	return t
}

// text returns the text under a key that an object may have.
func (j *jsonReader) text(o object, key string) (text string) {
	if o.has(key) {
		j.field(o, key, func() { text = j.Name() })
	}
	return text
}

// checkType refuses the kinds of game that list no payoffs by head count.
func (j *jsonReader) checkType(top object) {
	name := j.text(top, "type")
	cause := "is not known here"
	switch kind, _, _ := strings.Cut(name, "."); kind {
	case "", "game", "samplegame":
		return
	case "empty", "emptygame":
		j.Failf(top.values["type"], "a game of the type %s has no payoffs", input.Quote(name))
	case "matrix":
		cause = "nests its payoffs by strategy"
	case "aggfn":
		cause = "is an action-graph game"
	case "rbf", "sample", "point", "neighbor":
		cause = "is a model fitted to payoffs"
	case "add", "const", "canon":
		cause = "is a rule for computing payoffs"
	}
	j.Failf(top.values["type"], `a game of the type %s %s, and is not read; have gameanalysis list its profiles with "ga conv game"`, input.Quote(name), cause)
}

// readRoles reads "players" and "strategies", or EGTAOnline's "roles".
func (j *jsonReader) readRoles(top object) (roles []headcount.Role) {
	add := func(name, players input.Token) {
		if _, repeated := j.roleNumbers[name.Text]; repeated {
			j.Failf(name.At, "the role %s appears twice", input.Quote(name.Text))
		} else if len(roles) == MaxStrategies {
			j.Fail(name.At, ErrTooManyStrategies)
		}
		j.roleNumbers[name.Text], j.strategyNumbers = len(roles), append(j.strategyNumbers, map[string]int{})
		roles = append(roles, headcount.Role{Name: name.Text, Players: readCount(j.File, players)})
	}
	if top.has("roles") {
		j.field(top, "roles", func() {
			j.List("roles", func() {
				o := j.object("a role")
				add(j.scalar(o, "name"), j.scalar(o, "count"))
				j.field(o, "strategies", func() { roles[len(roles)-1].Strategies = j.readStrategies(len(roles) - 1) })
			})
		})
		return roles
	}
	j.field(top, "players", func() {
		j.members("each role's number of players", func(name input.Token) { add(name, j.Scalar()) })
	})
	j.field(top, "strategies", func() {
		j.members("each role's strategies", func(name input.Token) {
			if r := j.roleNamed(name); j.Err == nil {
				roles[r].Strategies = j.readStrategies(r)
			}
		})
	})
	return roles
}

func (j *jsonReader) readStrategies(role int) (names []string) {
	j.List("strategies", func() {
		name := j.Scalar()
		if _, repeated := j.strategyNumbers[role][name.Text]; repeated {
			j.Failf(name.At, "the strategy %s appears twice", input.Quote(name.Text))
		} else if len(names) == MaxStrategies {
			j.Fail(name.At, ErrTooManyStrategies)
		}
		j.strategyNumbers[role][name.Text], names = len(names), append(names, name.Text)
	})
	return names
}

func (j *jsonReader) roleNamed(name input.Token) int {
	r, known := j.roleNumbers[name.Text]
	if !known {
		j.Failf(name.At, "%s is not one of the game's roles", input.Quote(name.Text))
	}
	return r
}

// A group is the players of a role who play one strategy in a profile.
type group struct {
	role, strategy, count input.Token
	samples               []input.Token
}

func (j *jsonReader) readProfile() {
	o := j.object("a profile")
	var groups []*group
	if _, isRole := j.roleNumbers["symmetry_groups"]; o.has("symmetry_groups") && !isRole {
		groups = j.readSymmetryGroups(o)
	} else if j.Err == nil {
		j.At = o.at
		j.Members(func(role input.Token) {
			j.roleNamed(role)
			j.List("[strategy, count, payoff]", func() { groups = append(groups, j.readTriple(role)) })
		})
	}
	if j.Err == nil {
		j.addProfile(o.at, groups)
	}
	j.Fail(o.at, nil) // stops the parser at a fault of the collector
}

// readTriple reads [strategy, count, payoff].
func (j *jsonReader) readTriple(role input.Token) *group {
	g, at, items := &group{role: role}, j.At, 0
	j.List("a strategy, a count and a payoff", func() {
		switch items++; items {
		case 1:
			g.strategy = j.Scalar()
		case 2:
			g.count = j.Scalar()
		default:
			j.readSamples(g)
		}
	})
	if items != 3 {
		j.Failf(at, "expected a strategy, a count and a payoff, but this list has length %d", items)
	}
	return g
}

// readSamples reads a payoff or a list of them.
func (j *jsonReader) readSamples(g *group) {
	add := func() {
		if g.samples = append(g.samples, j.Scalar()); len(g.samples) > headcount.MaxPayoffs {
			j.Failf(j.At, "this payoff has more samples than the limit of %d", headcount.MaxPayoffs)
		}
	}
	if j.AtList() {
		j.Items(add)
	} else {
		add()
	}
}

// readSymmetryGroups reads a profile of EGTAOnline. Its payoffs are in the groups, or in
// observations of each group or of each player.
func (j *jsonReader) readSymmetryGroups(profile object) (groups []*group) {
	byID, observed := map[string]*group{}, profile.has("observations")
	j.field(profile, "symmetry_groups", func() {
		j.List("symmetry groups", func() {
			o := j.object("a symmetry group")
			g := &group{role: j.scalar(o, "role"), strategy: j.scalar(o, "strategy"), count: j.scalar(o, "count")}
			if groups = append(groups, g); !observed {
				j.field(o, "payoff", func() { j.readSamples(g) })
			} else if id := j.scalar(o, "id"); byID[id.Text] != nil {
				j.Failf(id.At, "two symmetry groups have the id %s", input.Quote(id.Text))
			} else {
				byID[id.Text] = g
			}
		})
	})
	if observed {
		j.field(profile, "observations", func() { j.List("observations", func() { j.readObservation(byID) }) })
	}
	return groups
}

func (j *jsonReader) readObservation(byID map[string]*group) {
	observation := j.object("an observation")
	listKey, idKey, payoffKey := "symmetry_groups", "id", "payoff"
	if !observation.has(listKey) {
		listKey, idKey, payoffKey = "players", "sid", "p"
	}
	j.field(observation, listKey, func() {
		j.List("payoffs", func() {
			o := j.object("a payoff")
			if id := j.scalar(o, idKey); byID[id.Text] == nil {
				j.Failf(id.At, "no symmetry group of this profile has the id %s", input.Quote(id.Text))
			} else {
				j.field(o, payoffKey, func() { j.readSamples(byID[id.Text]) })
			}
		})
	})
}

// addProfile checks the groups of the profile at some position, and collects their payoffs.
func (j *jsonReader) addProfile(at int, groups []*group) {
	counts, slots := noCounts(j.roles), make([]slot, len(groups))
	for k, g := range groups {
		r := j.roleNamed(g.role)
		s, known := j.strategyNumbers[r][g.strategy.Text]
		if !known {
			j.Failf(g.strategy.At, "%s is not a strategy of the role %s", input.Quote(g.strategy.Text), input.Quote(g.role.Text))
		} else if slots[k] = (slot{role: r, strategy: s}); slices.Contains(slots[:k], slots[k]) {
			j.Failf(g.strategy.At, "%s appears twice in this profile", input.Quote(g.strategy.Text))
		}
		if counts[r][s] = readCount(j.File, g.count); counts[r][s] > j.roles[r].Players {
			j.Failf(g.count.At, "this count is %d, but the role %s has only %d", counts[r][s], input.Quote(g.role.Text), j.roles[r].Players)
		}
		if j.Err != nil {
			return
		}
	}
	for r, role := range j.roles {
		if total := sum(counts[r]); total != role.Players {
			j.Failf(at, "the counts of the role %s add up to %d in this profile, and not to %d", input.Quote(role.Name), total, role.Players)
		}
	}
	for k, g := range groups {
		switch r, s := slots[k].role, slots[k].strategy; {
		case j.Err != nil || counts[r][s] == 0:
		case len(g.samples) == 0 || slices.ContainsFunc(g.samples, isUnknown):
			j.Failf(g.strategy.At, "the payoff is missing for %s", j.describe(counts, r, s))
		default:
			j.add(counts, r, s, g.samples...)
		}
	}
}

// isUnknown reports whether a payoff is one of the marks for one that was not measured.
func isUnknown(t input.Token) bool {
	return slices.Contains([]string{"null", "None", "NaN", "nan"}, t.Text)
}
