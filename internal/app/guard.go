package app

import (
	"bytes"
	"cmp"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/store/index"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

var errOverwritten = fault.Errorf(fault.ErrDamaged,
	"the index was overwritten while in use; open it again, and next time replace it by renaming a new file, as 'seedcut convert' does")

// Guard does work that reads the graph, which may be an index that is damaged or gets overwritten. A front end wraps each
// operation in it, together with the presenting of its result.
func (s *Session) Guard(work func() error) error {
	if err := s.checkIndex(); err != nil {
		return s.Annotate(err)
	}
	err := s.catchDamage(work)
	return s.Annotate(cmp.Or(s.checkIndex(), err))
}

func (s *Session) catchDamage(work func() error) (err error) {
	defer fault.Catch(&err, fault.Watch(csr.Of(s.Labels()).FromIndex()))
	return work()
}

func (s *Session) rememberIndex() error {
	return s.catchDamage(func() error {
		s.indexHeader = bytes.Clone(index.HeaderBytes(csr.Of(s.Labels())))
		return nil
	})
}

// checkIndex fails if the mapped file has become another index. The header tells, as it has the checksum of every section.
// The failure lasts, since the session may have kept something that it read meanwhile.
func (s *Session) checkIndex() error {
	return s.catchDamage(func() error {
		if s.overwritten.Load() || !bytes.Equal(s.indexHeader, index.HeaderBytes(csr.Of(s.Labels()))) {
			s.overwritten.Store(true)
			return errOverwritten
		}
		return nil
	})
}
