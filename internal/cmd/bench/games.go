package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/exnash/exnash/internal/shapes"
)

// games returns the paths of the games that the arguments name.
func (b *bench) games(ctx context.Context, names []string) ([]string, error) {
	var all []string
	for _, name := range names {
		paths := []string{name}
		info, err := os.Stat(name)
		_, isShape := shapes.Parse(name)
		treeArgs, seeded := treeNamed(name)
		switch {
		case err == nil && info.IsDir():
			paths, err = gamesIn(name)
		case err != nil && isShape:
			paths, err = b.generate(ctx, name, ".nfg", name)
		case err != nil && seeded:
			paths, err = b.generate(ctx, name, ".efg", treeArgs...)
		case err != nil && treeArgs != nil:
			paths[0] = filepath.Join(b.dir, name+".efg")
			err = b.write(ctx, paths[0], append([]string{"generate"}, treeArgs...)...)
		case err != nil && modelName.MatchString(name):
			paths, err = b.writeModel(name)
		}
		if err != nil {
			return nil, err
		}
		all = append(all, paths...)
	}
	return all, nil
}

func gamesIn(folder string) ([]string, error) {
	entries, err := os.ReadDir(folder)
	var paths []string
	for _, entry := range entries {
		if extension := filepath.Ext(entry.Name()); extension == ".nfg" || extension == ".efg" {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	if err == nil && paths == nil {
		err = fmt.Errorf("no .nfg or .efg file in %s", folder)
	}
	return paths, err
}

// generate writes random games of one kind, with the seeds 1, 2, ….
func (b *bench) generate(ctx context.Context, name, extension string, args ...string) ([]string, error) {
	paths := make([]string, b.seeds)
	for k := range paths {
		seed := strconv.Itoa(k + 1)
		paths[k] = filepath.Join(b.dir, name+"-"+seed+extension)
		if err := b.write(ctx, paths[k], append([]string{"generate", "--seed", seed}, args...)...); err != nil {
			return nil, err
		}
	}
	return paths, nil
}

// write saves the output of an exnash command, untimed.
func (b *bench) write(ctx context.Context, path string, args ...string) error {
	return runQuietly(exec.CommandContext(ctx, b.exnash, append(args, "--output", path)...))
}

func gameName(path string) string {
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}
