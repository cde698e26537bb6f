package detect

import "github.com/seedcut/seedcut/internal/read/textio"

// Extensions lists those of the formats and the compressions that are read, in lower case and with the dot.
func Extensions() []string {
	extensions := textio.PackedExtensions()
	for _, format := range all() {
		extensions = append(extensions, format.Extensions...)
	}
	return extensions
}
