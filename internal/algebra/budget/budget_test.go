package budget

import (
	"context"
	"errors"
	"testing"
)

func TestAShareDrawsOnItsParentButDoesNotStopIt(t *testing.T) {
	m := New(t.Context(), 100)
	share := m.Share(30)
	if err := share.Spend(20); err != nil {
		t.Fatal(err)
	}
	if err := share.Spend(11); !errors.Is(err, ErrSpent) {
		t.Errorf("spending 31 of 30 gives %v", err)
	}
	if err := m.Spend(80); err != nil || m.Left() != 0 {
		t.Errorf("spending the other 80 gives %v and leaves %d", err, m.Left())
	}
}

func TestSpendingReportsTheEndOfTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := New(ctx, 100).Spend(1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
