package repotest

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// releasedAPI lists what the last release exports, which is commit ff009b8. At a
// release, make it anew from a folder with that release's source:
//
//	go test ./internal/repotest -run TestReleasedAPI -store-api "$PWD"
const releasedAPI = "testdata/api.txt"

var storeAPI = flag.String("store-api", "", "rewrite "+releasedAPI+" from the module in this `folder`")

// Everything that the release exports is still there, unchanged. More may be added.
func TestReleasedAPIIsKept(t *testing.T) {
	if *storeAPI != "" {
		listing := strings.Join(listAPI(t, *storeAPI), "\n") + "\n"
		if err := os.WriteFile(releasedAPI, []byte(listing), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	present := listAPI(t, root)
	for _, line := range storedLines(t, releasedAPI) {
		if !slices.Contains(present, line) {
			t.Errorf("gone or changed: %s", line)
		}
	}
}

// storedLines returns the lines of a file but for empty ones and comments.
func storedLines(t *testing.T, path string) []string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for line := range strings.Lines(string(data)) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			lines = append(lines, line)
		}
	}
	if lines == nil {
		t.Fatalf("%s is empty", path)
	}
	return lines
}

// goList returns a line in some format for each package that the arguments name.
func goList(t *testing.T, folder, format string, args ...string) []string {
	t.Helper()
	var complaints strings.Builder
	cmd := exec.CommandContext(t.Context(), "go", append([]string{"list", "-f", format}, args...)...)
	cmd.Dir, cmd.Stderr = folder, &complaints
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("go list: %v\n%s", err, &complaints)
	}
	return strings.Split(strings.TrimSpace(string(out)), "\n")
}

// listAPI describes the importable packages of the module in a folder, with one line
// for each fact on which a user's code may depend.
func listAPI(t *testing.T, folder string) []string {
	t.Helper()
	public := slices.DeleteFunc(goList(t, folder, `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}}{{end}}`, "./..."), func(path string) bool {
		return path == "" || strings.Contains(path+"/", "/internal/")
	})
	exportFiles := map[string]string{}
	for _, line := range goList(t, folder, "{{.ImportPath}} {{.Export}}", append([]string{"-export"}, public...)...) {
		path, file, _ := strings.Cut(line, " ")
		exportFiles[path] = file
	}
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exportFiles[path]) })
	var lines []string
	for _, path := range public {
		pkg, err := compiled.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				lines = append(lines, describeObject(object)...)
			}
		}
	}
	return lines
}

func describeObject(object types.Object) []string {
	name := shortPath(object.Pkg()) + "." + object.Name()
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("const %s %s = %s", name, typeText(object.Type()), object.Val().ExactString())}
	case *types.Var:
		return []string{"var " + name + " " + typeText(object.Type())}
	case *types.Func:
		return []string{"func " + name + strings.TrimPrefix(typeText(object.Type()), "func")}
	}
	return describeType(name, object.Type())
}

// describeType lists a struct's fields one by one, so that more may be added. Any
// other type, an interface too, must stay as it is.
func describeType(name string, typ types.Type) []string {
	lines := []string{"type " + name + " " + typeText(typ.Underlying())}
	if fields, isStruct := typ.Underlying().(*types.Struct); isStruct {
		lines[0] = "type " + name + " struct"
		for field := range fields.Fields() {
			if field.Exported() {
				lines = append(lines, "field "+name+"."+field.Name()+" "+typeText(field.Type()))
			}
		}
	}
	if types.Comparable(typ) {
		lines = append(lines, "comparable "+name)
	}
	ofValues := types.NewMethodSet(typ)
	for selection := range types.NewMethodSet(types.NewPointer(typ)).Methods() {
		method, receiver := selection.Obj(), name
		if ofValues.Lookup(method.Pkg(), method.Name()) == nil {
			receiver = "*" + name
		}
		if method.Exported() {
			lines = append(lines, "method ("+receiver+") "+method.Name()+strings.TrimPrefix(typeText(method.Type()), "func"))
		}
	}
	return lines
}

// shortPath names the module's packages without the module's own path.
func shortPath(pkg *types.Package) string {
	if pkg.Path() == module {
		return pkg.Name()
	}
	return strings.TrimPrefix(pkg.Path(), module+"/")
}

func typeText(typ types.Type) string { return types.TypeString(withoutParameterNames(typ), shortPath) }

// withoutParameterNames drops from a function's type the names, which are free to
// change.
func withoutParameterNames(typ types.Type) types.Type {
	signature, isFunction := typ.(*types.Signature)
	if !isFunction {
		return typ
	}
	unnamed := func(tuple *types.Tuple) *types.Tuple {
		var variables []*types.Var
		for v := range tuple.Variables() {
			variables = append(variables, types.NewParam(token.NoPos, nil, "", withoutParameterNames(v.Type())))
		}
		return types.NewTuple(variables...)
	}
	return types.NewSignatureType(nil, nil, nil, unnamed(signature.Params()), unnamed(signature.Results()), signature.Variadic())
}
