// Package atomicfile replaces files so that a reader, or a crash, sees either
// the old content or the new, and never a part.
package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
)

// Write replaces the file at path by what write produces. If anything fails,
// the file stays as it was. An existing file keeps its permissions, and a
// symbolic link is followed. Devices and pipes, which cannot be replaced, are
// written directly.
func Write(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(write(f), f.Close())
	}
	name := path
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	// Unlike os.CreateTemp, this leaves a new file's permissions to the umask.
	temp := filepath.Join(filepath.Dir(path), ".exnash-"+strconv.FormatUint(rand.Uint64(), 36)+".tmp")
	f, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return renamed(err, temp, name)
	}
	if exists {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err = write(f); err == nil {
		err = f.Sync()
	}
	if err = errors.Join(err, f.Close()); err == nil {
		err = os.Rename(temp, path)
	}
	if err != nil {
		_ = os.Remove(temp)
	}
	return renamed(err, temp, name)
}

// renamed returns an error about the temporary file as one about the file that the caller named.
func renamed(err error, temp, name string) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok && failed.Path == temp {
		return &fs.PathError{Op: "write", Path: name, Err: failed.Err}
	}
	if failed, ok := errors.AsType[*os.LinkError](err); ok && failed.Old == temp {
		return &fs.PathError{Op: "write", Path: name, Err: failed.Err}
	}
	return err
}
