package index

import (
	"io"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

// PeekFingerprint returns the fingerprint of the index that r starts with, having read only its header.
func PeekFingerprint(r io.Reader) (uint64, error) {
	image, err := readUpTo(r, nil, headerSize)
	if err != nil {
		return 0, err
	}
	h, err := readHeader(image)
	if err != nil {
		return 0, err
	}
	return h.Fingerprint, nil
}

// VersionOf returns the version of the index that g was opened from.
func VersionOf(g *csr.Graph) (_ int, err error) {
	defer fault.Catch(&err, fault.Watch(g.FromIndex()))
	h, err := readHeader(g.Index)
	if err != nil {
		return 0, err
	}
	return int(h.Version), nil
}

// HeaderBytes returns the place of the header in the index that g was opened from, if any. It is not a copy, so it
// changes with a mapped file.
func HeaderBytes(g *csr.Graph) []byte { return g.Index[:min(len(g.Index), headerSize)] }
