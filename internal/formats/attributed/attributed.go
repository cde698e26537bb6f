// Package attributed reads the formats whose nodes and edges have attributes.
package attributed

import "github.com/seedcut/seedcut/internal/intake"

// Formats lists them in the order in which they are tried.
func Formats() []intake.Format { return nil }
