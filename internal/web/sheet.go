package web

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"net/http"
	"slices"
	"strings"

	"github.com/exnash/exnash/examples"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/api"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
)

// maxPayoffs is the most input fields that a browser handles well. It allows a
// 100x100 game, or ten players with two strategies. static/sheet.js repeats it.
const maxPayoffs = 20_000

// A sheet is a game as it is typed.
type sheet struct {
	Title   string            `json:"title"`
	Comment string            `json:"comment"`
	Players []document.Player `json:"players,omitempty"`
	// Payoffs[i][k] is player i's at pure profile number k.
	Payoffs [][]string `json:"payoffs,omitempty"`
	// Counts, if not nil, lists the head counts, each over the strategies of all roles in turn.
	// Players are then the roles, and Payoffs[i][k] is that of strategy i at head count k.
	Counts [][]int `json:"counts,omitempty"`
	// Tree, if not nil, is a tree in the text form, and takes the place of all else.
	Tree *string `json:"tree,omitempty"`
}

// A cellProblem says why one entry of [sheet.Payoffs] is not a number.
type cellProblem struct {
	Player  int    `json:"player"`
	Profile int    `json:"profile"`
	Message string `json:"error"`
}

// checkShape returns the number of profiles of a game that the page can hold.
func checkShape(shape []int) (int, error) {
	if err := gamefile.CheckShape(shape); err != nil {
		return 0, err
	}
	profiles := 1
	for _, size := range shape {
		profiles *= size
	}
	if count := profiles * len(shape); count > maxPayoffs {
		return 0, fmt.Errorf("this game has %d payoffs, and the page holds at most %d; use exnash solve", count, maxPayoffs)
	}
	return profiles, nil
}

func newSheet(g form.Game) (sheet, error) {
	h := document.NewHeader(g)
	s := sheet{Title: g.Title(), Comment: g.Comment(), Players: h.Names.Players}
	if h.HeadCounts != nil {
		err := s.fillHeadCounts(h.HeadCounts)
		return s, err
	}
	profiles, err := checkShape(g.Shape())
	s.Payoffs = make([][]string, len(s.Players))
	for i := range s.Payoffs {
		for k := range profiles {
			s.Payoffs[i] = append(s.Payoffs[i], gamefile.FormatNumber(h.Table.Payoff(i, k)))
		}
	}
	return s, err
}

// game reads the sheet.
func (s sheet) game() (form.Game, error) {
	if s.Tree != nil {
		g, _, err := readTree(*s.Tree)
		return g, err
	}
	if s.Counts != nil {
		return s.headCounts()
	}
	players, shape := make([]game.Player, len(s.Players)), make([]int, len(s.Players))
	for i, p := range s.Players {
		players[i], shape[i] = game.Player{Name: p.Name, Strategies: p.Strategies}, len(p.Strategies)
	}
	profiles, err := checkShape(shape)
	if err != nil {
		return nil, err
	}
	if !hasSize(s.Payoffs, len(players), profiles) {
		return nil, fmt.Errorf("payoffs must hold %d lists of %d, one for each player", len(players), profiles)
	}
	payoffs, err := s.parsePayoffs(func(_, _ int) bool { return true })
	if err != nil {
		return nil, err
	}
	g, err := game.New(s.Title, players, payoffs)
	if err != nil {
		return nil, err
	}
	return g.WithComment(s.Comment), nil
}

// hasSize reports whether there are so many lists, each of a length.
func hasSize[T any](lists [][]T, count, length int) bool {
	return len(lists) == count && !slices.ContainsFunc(lists, func(list []T) bool { return len(list) != length })
}

// parsePayoffs reads the cells that are in use. Its error names every one that is not a number.
func (s sheet) parsePayoffs(inUse func(i, k int) bool) ([][]*big.Rat, error) {
	payoffs := make([][]*big.Rat, len(s.Payoffs))
	var faults []cellProblem
	for i, own := range s.Payoffs {
		payoffs[i] = make([]*big.Rat, len(own))
		for k, text := range own {
			var err error
			if payoffs[i][k], err = parseCell(text); err != nil && inUse(i, k) {
				faults = append(faults, cellProblem{i, k, err.Error()})
			}
		}
	}
	if len(faults) > 0 {
		return nil, &problem{status: http.StatusBadRequest, Message: label.Count(len(faults), "payoff cannot", "payoffs cannot") + " be read", Cells: faults}
	}
	return payoffs, nil
}

func parseCell(text string) (*big.Rat, error) {
	if strings.TrimSpace(text) == "" {
		return nil, errors.New("type a number, such as 3, -0.5 or 2/3")
	}
	return gamefile.ParseNumber(text)
}

// decode reads a request's JSON, and refuses fields that it does not know.
func decode[T any](body []byte, into *T) error {
	decoder := json.NewDecoder(bytes.NewReader(body))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil {
		return fmt.Errorf("the request is not the expected JSON: %w", err)
	}
	return nil
}

// An opened is the answer to opening a file or an example.
type opened struct {
	Game     sheet    `json:"game"`
	Warnings []string `json:"warnings"`
}

// replyOpened turns a file into a sheet.
func replyOpened(w http.ResponseWriter, content []byte, opts gamefile.Options) error {
	s, warnings, err := open(content, opts)
	if err == nil {
		reply(w, http.StatusOK, opened{s, warningTexts(warnings)})
	}
	return err
}

func open(content []byte, opts gamefile.Options) (sheet, []gamefile.Warning, error) {
	anyForm := opts
	anyForm.HeadCounts, anyForm.Trees = true, true
	reading, err := gamefile.Inspect(bytes.NewReader(content), anyForm)
	switch {
	case isTreeText(content, opts, err):
		return sheet{Tree: new(strings.TrimPrefix(string(content), "\ufeff"))}, nil, nil // its warnings come with its picture
	case err != nil:
		return sheet{}, nil, err
	case reading.Tree != nil:
		s, warnings, err := treeSheet(reading.Tree)
		return s, append(reading.Warnings, warnings...), err
	}
	s, err := newSheet(api.GameOf(reading))
	return s, reading.Warnings, err
}

func warningTexts(warnings []gamefile.Warning) []string {
	texts := make([]string, len(warnings))
	for k, warning := range warnings {
		texts[k] = warning.String()
	}
	return texts
}

func listExamples(w http.ResponseWriter, _ *http.Request) error {
	type entry struct {
		File  string `json:"file"`
		Title string `json:"title"`
	}
	var entries []entry
	for _, e := range append(examples.List(), examples.Trees()...) {
		entries = append(entries, entry(e))
	}
	reply(w, http.StatusOK, entries)
	return nil
}

func openExample(w http.ResponseWriter, r *http.Request) error {
	name := r.PathValue("file")
	content, err := examples.FS.ReadFile(name)
	if err != nil {
		return problemf(http.StatusNotFound, "there is no example %q", name)
	}
	return replyOpened(w, content, gamefile.Options{Name: name})
}

// readGame opens a file. The query holds the reader's options.
func readGame(w http.ResponseWriter, r *http.Request, body []byte) error {
	query := r.URL.Query()
	return replyOpened(w, body, gamefile.Options{
		Name:      query.Get("name"),
		Format:    gamefile.Format(query.Get("from")),
		Layout:    gamefile.Layout(query.Get("layout")),
		Labels:    gamefile.Labels(query.Get("labels")),
		Matrix:    gamefile.Matrix(query.Get("matrix")),
		Decimal:   gamefile.DecimalMark(query.Get("decimal")),
		Fractions: query.Has("fractions"),
		Encoding:  query.Get("encoding"),
		Sheet:     query.Get("sheet"),
	})
}

// A file is something for the user to save.
type file struct {
	Format  string `json:"format"`
	Name    string `json:"name"`
	Content []byte `json:"content"`
}

// writeGame turns a sheet into a file.
func writeGame(w http.ResponseWriter, r *http.Request, body []byte) error {
	var s sheet
	if err := decode(body, &s); err != nil {
		return err
	}
	g, err := s.game()
	if err != nil {
		return err
	}
	format := r.URL.Query().Get("format")
	var content bytes.Buffer
	warnings, err := write(r.Context(), &content, g, gamefile.Format(format))
	if err != nil {
		return err
	}
	reply(w, http.StatusOK, struct {
		File     file     `json:"file"`
		Warnings []string `json:"warnings"`
	}{file{format, "game." + format, content.Bytes()}, warningTexts(warnings)})
	return nil
}

// write keeps a game's head counts if the format can hold them, and else expands it.
func write(ctx context.Context, w io.Writer, g form.Game, format gamefile.Format) ([]gamefile.Warning, error) {
	if t, ok := g.(*form.Tree); ok {
		return writeTree(ctx, w, t, format)
	}
	if counted, ok := g.(*headcount.Game); ok && slices.Contains(gamefile.HeadCountFormats(), format) {
		return gamefile.WriteHeadCounts(w, counted, format)
	}
	table, err := form.Table(g)
	if err != nil {
		return nil, fmt.Errorf("%w; the formats %v keep its head counts", err, gamefile.HeadCountFormats())
	}
	return gamefile.Write(w, table, format)
}
