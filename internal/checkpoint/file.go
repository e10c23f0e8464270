package checkpoint

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"
	"time"

	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/atomicfile"
)

// Load returns the record in the file at path, or nil if there is no such file.
func Load(path string) (*Record, error) {
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("it is a folder, a device or a pipe, and not a file")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return parse(file)
}

// saveEvery is the time between checkpoints, unless one takes over a tenth of it.
const saveEvery = time.Second

// KeepSaving writes the current record to the file at path now, and from time to time
// until finish is called, which saves a last time.
func KeepSaving(path string, current func() *Record) (finish func() error, err error) {
	saved := ""
	save := func() error {
		r := current()
		if r.Checksum == saved {
			return nil
		}
		if err := atomicfile.Write(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(r) }); err != nil {
			return fmt.Errorf("cannot save the checkpoint: %w", err)
		}
		saved = r.Checksum
		return nil
	}
	if err := save(); err != nil {
		return nil, err
	}
	stop := make(chan struct{})
	var saver sync.WaitGroup
	saver.Go(func() {
		for tick := time.After(saveEvery); ; {
			select {
			case <-tick:
				start := time.Now()
				_ = parallel.Protect(save) // the next one tries again, and the last one reports
				tick = time.After(max(saveEvery, 10*time.Since(start)))
			case <-stop:
				return
			}
		}
	})
	return func() error {
		close(stop)
		saver.Wait()
		return save()
	}, nil
}
