// Package numbered reads the formats that number their nodes.
package numbered

import "github.com/seedcut/seedcut/internal/intake"

// Formats lists them in the order in which they are tried.
func Formats() []intake.Format { return nil }
