package ledger

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"
	"time"

	"github.com/exnash/exnash/internal/atomicfile"
)

// saveEvery is the time between checkpoints, which are small.
const saveEvery = time.Second

// Checkpoint resumes a shard from the file at path, if there is one, and keeps
// that file up to date until finish is called, which saves a last time. A file
// that it refuses is left as it is.
func (l *Ledger) Checkpoint(path string, shard int) (finish func() error, err error) {
	if err := l.resume(path, shard); err != nil {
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
		for tick := time.Tick(saveEvery); ; {
			select {
			case <-tick:
				_ = save() // the next one tries again, and the last one reports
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

func (l *Ledger) resume(path string, shard int) error {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	r, err := ParseRecord(data)
	if err != nil {
		return err
	}
	if r.Digest == l.digest() && (r.Index != shard || r.Count != l.shards) {
		return fmt.Errorf("it belongs to shard %d/%d, not %d/%d", r.Index, r.Count, shard, l.shards)
	}
	return l.Absorb(r)
}
