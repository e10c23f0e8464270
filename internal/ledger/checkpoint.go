package ledger

import (
	"context"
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

// saveEvery is the time between checkpoints, unless one takes over a tenth of it.
const saveEvery = time.Second

// Checkpoint resumes a shard from the file at path, if there is one, and keeps
// that file up to date until finish is called, which saves a last time. A file
// that it refuses, or has not finished reading when ctx ends, is left as it is.
func (l *Ledger) Checkpoint(ctx context.Context, path string, shard int) (finish func() error, err error) {
	if err := parallel.AwaitDone(ctx, func() error { return l.resume(ctx, path, shard) }); err != nil {
		return nil, fmt.Errorf("cannot resume from the checkpoint %s: %w", path, err)
	}
	saved := ""
	save := func() error {
		r := l.Record(shard, false)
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

func (l *Ledger) resume(ctx context.Context, path string, shard int) error {
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return errors.New("it is a folder, a device or a pipe, and not a file")
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	r, err := ParseRecord(file)
	if err != nil {
		return err
	}
	if r.Digest == l.digest() && (r.Index != shard || r.Count != l.shards) {
		return fmt.Errorf("it belongs to shard %d/%d, not %d/%d", r.Index, r.Count, shard, l.shards)
	}
	return l.Absorb(ctx, r)
}
