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
		switch {
		case err == nil && info.IsDir():
			paths, err = gamesIn(name)
		case err != nil && isShape:
			paths, err = b.generate(ctx, name)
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
		if filepath.Ext(entry.Name()) == ".nfg" {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	if err == nil && paths == nil {
		err = fmt.Errorf("no .nfg file in %s", folder)
	}
	return paths, err
}

// generate writes random games of one shape, with the seeds 1, 2, ….
func (b *bench) generate(ctx context.Context, shape string) ([]string, error) {
	paths := make([]string, b.seeds)
	for k := range paths {
		seed := strconv.Itoa(k + 1)
		paths[k] = filepath.Join(b.dir, shape+"-"+seed+".nfg")
		if err := b.write(ctx, paths[k], "generate", shape, "--seed", seed); err != nil {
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
