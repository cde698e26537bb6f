package plot

import (
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"io"
	"math"
	"slices"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
)

// density is the number of the image's pixels along one CSS pixel.
const density = 2

// WritePNG writes the figure dark on white, at twice its size. Its font has Latin, Greek and Cyrillic letters.
func (f Figure) WritePNG(w io.Writer) error {
	face, err := sfnt.Parse(goregular.TTF)
	if err != nil {
		return fmt.Errorf("cannot load the font: %w", err)
	}
	l := f.layOut()
	c := &pngCanvas{image: image.NewRGBA(image.Rect(0, 0, int(l.width*density), int(l.height*density))), font: face}
	draw.Draw(c.image, c.image.Rect, image.White, image.Point{}, draw.Src)
	l.draw(c)
	return png.Encode(w, c.image)
}

type pngCanvas struct {
	image  *image.RGBA
	font   *sfnt.Font
	glyphs sfnt.Buffer
	raster vector.Rasterizer
}

// fill paints the union of the polygons that run one way round, less those that run the other.
func (c *pngCanvas) fill(polygons [][]pixel, p paint) {
	var bounds image.Rectangle
	for _, at := range slices.Concat(polygons...) {
		x, y := int(at.x*density), int(at.y*density)
		bounds = bounds.Union(image.Rect(x-1, y-1, x+2, y+2))
	}
	if bounds = bounds.Intersect(c.image.Rect); bounds.Empty() {
		return
	}
	c.raster.Reset(bounds.Dx(), bounds.Dy())
	for _, corners := range polygons {
		pen := c.raster.MoveTo
		for _, at := range corners {
			pen(float32(at.x*density)-float32(bounds.Min.X), float32(at.y*density)-float32(bounds.Min.Y))
			pen = c.raster.LineTo
		}
		c.raster.ClosePath()
	}
	colour := colours[p.colour]
	colour.A = uint8(255 * p.opacity)
	c.raster.Draw(c.image, bounds, image.NewUniform(colour), image.Point{})
}

func (c *pngCanvas) stamp(polygon, places []pixel, p paint) {
	for _, at := range places {
		c.fill([][]pixel{moved(polygon, at)}, p)
	}
}

// stroke fills a rectangle for each segment or dash, and a disc for each joint, all clockwise.
func (c *pngCanvas) stroke(line []pixel, p paint, width float64, dashed bool) {
	var pieces [][]pixel
	joint, travelled := polygon(8, 0, width/2), 0.0
	for i, b := range line[1:] {
		a := line[i]
		length := math.Hypot(b.x-a.x, b.y-a.y)
		if length == 0 {
			continue
		}
		dx, dy := (b.x-a.x)/length, (b.y-a.y)/length
		corner := func(along, aside float64) pixel { return pixel{a.x + along*dx - aside*dy, a.y + along*dy + aside*dx} }
		piece := func(from, to float64) {
			if from < to {
				pieces = append(pieces, []pixel{corner(from, -width/2), corner(to, -width/2), corner(to, width/2), corner(from, width/2)})
			}
		}
		if dashed {
			for from := -math.Mod(travelled, dash+dashGap); from < length; from += dash + dashGap {
				piece(max(from, 0), min(from+dash, length))
			}
		} else if piece(0, length); i > 0 {
			pieces = append(pieces, moved(joint, a))
		}
		travelled += length
	}
	c.fill(pieces, p)
}

func (c *pngCanvas) text(l label) {
	outlines, width := c.outline(l.text, l.size)
	for _, outline := range outlines {
		for i, at := range outline {
			if at.x -= l.anchor * width; l.upward {
				at = pixel{at.y, -at.x}
			}
			outline[i] = pixel{l.at.x + at.x, l.at.y + at.y}
		}
	}
	c.fill(outlines, ink)
}

// outline sets text from the origin. A character that the font lacks is drawn as its box.
func (c *pngCanvas) outline(text string, size float64) (outlines [][]pixel, width float64) {
	const em = fixed.Int26_6(2048)
	unit := size / float64(em)
	for _, r := range text {
		// The font is built in and sound, so these do not fail.
		glyph, _ := c.font.GlyphIndex(&c.glyphs, r)
		advance, _ := c.font.GlyphAdvance(&c.glyphs, glyph, em, font.HintingNone)
		segments, _ := c.font.LoadGlyph(&c.glyphs, glyph, em, nil)
		place := func(p fixed.Point26_6) pixel { return pixel{width + float64(p.X)*unit, float64(p.Y) * unit} }
		for _, s := range segments {
			last := len(outlines) - 1
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				outlines = append(outlines, []pixel{place(s.Args[0])})
			case sfnt.SegmentOpQuadTo:
				outlines[last] = appendCurve(outlines[last], place(s.Args[0]), place(s.Args[1]))
			default: // TrueType has no cubic curves.
				outlines[last] = append(outlines[last], place(s.Args[0]))
			}
		}
		width += float64(advance) * unit
	}
	return outlines, width
}

// appendCurve continues a line along a quadratic Bézier curve.
func appendCurve(line []pixel, control, to pixel) []pixel {
	from := line[len(line)-1]
	for t := 0.25; t <= 1; t += 0.25 {
		a, b, c := (1-t)*(1-t), 2*t*(1-t), t*t
		line = append(line, pixel{a*from.x + b*control.x + c*to.x, a*from.y + b*control.y + c*to.y})
	}
	return line
}
