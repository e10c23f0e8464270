package repotest

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const module = "github.com/exnash/exnash"

// layers lists the packages from the top down. An entry also covers the
// packages below its folder, and a package may import its own layer.
var layers = [][]string{
	{"cmd", "internal/cmd", "internal/repotest"},
	{"internal/cli"},
	{"internal/web", "internal/slurm"},
	{"internal/api"},
	{"internal/report/render", "internal/report/export"},
	{"internal/report/layout"},
	{"internal/report"},
	{"."},
	{"internal/numberfield", "internal/referee"},
	{"internal/solve"},
	{"internal/checkpoint"},
	{"examples"},
	{"gamefile"},
	{"internal/paper"},
	{"internal/engine", "internal/regret", "internal/relabel"},
	{"internal/solution"},
	{"internal/system", "internal/stem", "internal/tensor", "internal/gametest"},
	{"internal/symmetry", "internal/generate"},
	{"internal/form"},
	{"headcount", "tree"},
	{"game"},
	{"algebraic"},
	{"internal/algebra"},
	{"internal/atomicfile", "internal/csvtext", "internal/memory", "internal/peertest", "internal/shapes", "schema"},
}

// libraryLayer is the top layer of the library.
var libraryLayer = layerOf(".")

// commandOnly lists imports that the library must not force on its users.
var commandOnly = []string{"github.com/spf13", "golang.org/x/term", "net/http", "html/template", "os/signal"}

func within(path, folder string) bool { return path == folder || strings.HasPrefix(path, folder+"/") }

func layerOf(pkg string) int {
	return slices.IndexFunc(layers, func(layer []string) bool {
		return slices.ContainsFunc(layer, func(folder string) bool { return within(pkg, folder) })
	})
}

// eachImport visits the imports of every Go file but tests, for all platforms.
func eachImport(t *testing.T, visit func(file, pkg, imported string)) {
	t.Helper()
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && (entry.Name() == ".git" || entry.Name() == "testdata") {
			return filepath.SkipDir
		}
		if !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return nil
		}
		parsed, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		file, err := filepath.Rel(root, path)
		for _, spec := range parsed.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			visit(file, filepath.ToSlash(filepath.Dir(file)), imported)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestImportsPointDown(t *testing.T) {
	eachImport(t, func(file, pkg, imported string) {
		if !within(imported, module) {
			return
		}
		target := strings.TrimPrefix(strings.Replace(imported, module, ".", 1), "./")
		switch from, to := layerOf(pkg), layerOf(target); {
		case from < 0 || to < 0:
			t.Errorf("%s imports %s, but one of the two is in no layer", file, target)
		case to < from:
			t.Errorf("%s imports %s, which is above it", file, target)
		}
	})
}

func TestLibraryAvoidsTheCommandsDependencies(t *testing.T) {
	eachImport(t, func(file, pkg, imported string) {
		if layerOf(pkg) >= libraryLayer && slices.ContainsFunc(commandOnly, func(p string) bool { return within(imported, p) }) {
			t.Errorf("%s is part of the library and imports %s", file, imported)
		}
	})
}
