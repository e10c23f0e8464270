package report

import (
	"encoding/base64"
	"fmt"

	"github.com/exnash/exnash/internal/report/markup"
	"github.com/exnash/exnash/internal/report/picture"
)

// maxBarPictures is the most equilibria that get a picture of their own.
const maxBarPictures = 100

// maxDrawnPoints is the most equilibria that are drawn together.
const maxDrawnPoints = 5000

// Pictures returns every picture of the equilibria, and of the conjugates of
// those that have a group.
func (d *GaloisDocument) Pictures() []picture.Picture {
	shown := d.shown()
	scene := d.scene(shown)
	pictures := scene.Overview()
	for n, k := range shown[:min(len(shown), maxBarPictures)] {
		pictures = append(pictures, scene.Probabilities(n, d.Result.Equilibria[k].Support))
	}
	return append(pictures, d.conjugatePictures()...)
}

func (h *htmlWriter) pictures(pictures []picture.Picture) {
	if len(pictures) == 0 {
		return
	}
	h.Add("<section><h2>Pictures</h2><div class=\"pictures\">\n")
	for _, p := range pictures {
		h.Add("<figure data-name=\"{}\"><h3>{}</h3>\n{}<figcaption>{} {}</figcaption></figure>\n", p.Name, p.Title, p.SVG, p.Caption, saveLink(p))
	}
	h.Add("</div></section>\n")
}

// saveLink returns a link that holds the picture as a file.
func saveLink(p picture.Picture) markup.Markup {
	return markup.Fill(`<a class="save" download="{}.svg" aria-label="Save as SVG: {}" href="data:image/svg+xml;base64,{}">Save as SVG</a>`,
		p.Name, p.Title, base64.StdEncoding.EncodeToString([]byte(p.SVG)))
}

// scene returns the equilibria at the given positions and all sets of them,
// numbered as in the text.
func (d *Document) scene(shown []int) *picture.Scene {
	r := d.Result
	s := &picture.Scene{Game: r.Game, Players: labelledPlayers(r.Game)}
	if s.Incomplete = len(shown) > maxDrawnPoints; s.Incomplete {
		shown = shown[:maxBarPictures]
	}
	for _, k := range shown {
		e := r.Equilibria[k]
		s.Points = append(s.Points, picture.Point{Profile: picture.NewProfile(e.Probabilities), Payoffs: picture.Floats(e.Payoffs)})
	}
	if s.Incomplete {
		return s
	}
	// Only two-player games have components, and there every point stands alone.
	for _, c := range r.Components {
		for _, subset := range c.Subsets {
			if subset.Dimension == 0 {
				continue
			}
			set := picture.Set{Tag: fmt.Sprint("S", len(s.Sets)+1), Name: fmt.Sprint("Set ", len(s.Sets)+1)}
			for _, k := range subset.Equilibria {
				set.Corners = append(set.Corners, s.Points[k])
			}
			s.Sets = append(s.Sets, set)
		}
	}
	for n, k := range d.standaloneFamilies() {
		var set picture.Set
		if n < picture.MaxSets {
			set = picture.Trace(r.Families[k])
		}
		set.Tag, set.Name = fmt.Sprint("F", n+1), fmt.Sprint("Family ", n+1)
		s.Sets = append(s.Sets, set)
	}
	return s
}
