package plot

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strings"
)

// WriteSVG writes the figure as an SVG file, dark on white.
func (f Figure) WriteSVG(w io.Writer) error {
	_, err := w.Write(f.svg(false))
	return err
}

// InlineSVG returns an svg element that is safe to put in an HTML page any number of times, as it has no ids and all
// its text is escaped. It shrinks to the width of its parent and has no background. Its ink is currentColor, and the
// page may set the palette by the CSS variables --plot-1 to --plot-6.
func (f Figure) InlineSVG() string { return string(f.svg(true)) }

type svgCanvas struct {
	bytes.Buffer
	inline bool
}

func (f Figure) svg(inline bool) []byte {
	l, c := f.layOut(), &svgCanvas{inline: inline}
	fmt.Fprintf(c, `<svg role="img" viewBox="0 0 %[1]g %[2]g" width="%[1]g" height="%[2]g" `, l.width, l.height)
	if inline {
		c.WriteString(`style="max-width:100%;height:auto" `)
	} else {
		c.WriteString(`xmlns="http://www.w3.org/2000/svg" `)
	}
	fmt.Fprintf(c, `font-family="Helvetica,Arial,sans-serif" fill="%s" stroke-linejoin="round">`+"\n", c.colour(ink))
	fmt.Fprintf(c, "<title>%s</title>\n<desc>%s</desc>\n", escape(f.Title), escape(f.Description))
	if !inline {
		c.WriteString(`<rect width="100%" height="100%" fill="#fff"/>` + "\n")
	}
	l.draw(c)
	c.WriteString("</svg>\n")
	return c.Bytes()
}

// escape also replaces the characters that XML cannot hold.
func escape(s string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(s)) // A builder cannot fail.
	return b.String()
}

func (c *svgCanvas) colour(p paint) string {
	rgb := colours[p.colour]
	hex := fmt.Sprintf("#%02x%02x%02x", rgb.R, rgb.G, rgb.B)
	switch {
	case !c.inline:
		return hex
	case p.colour == ink.colour:
		return "currentColor"
	default:
		return fmt.Sprintf("var(--plot-%d,%s)", p.colour, hex)
	}
}

func tenths(v float64) float64 { return math.Round(v*10) / 10 }

func (c *svgCanvas) stroke(line []pixel, p paint, width float64, dashed bool) {
	fmt.Fprintf(c, `<path fill="none" style="stroke:%s" stroke-opacity="%g" stroke-width="%g"`, c.colour(p), p.opacity, width)
	if dashed {
		fmt.Fprintf(c, ` stroke-dasharray="%d %d"`, dash, dashGap)
	}
	c.WriteString(` d="M`)
	for _, at := range line {
		fmt.Fprintf(c, " %g,%g", tenths(at.x), tenths(at.y))
	}
	c.WriteString("\"/>\n")
}

// stamp gives each shape an element of its own, so that translucent ones darken where they pile up.
func (c *svgCanvas) stamp(polygon, places []pixel, p paint) {
	var outline []byte
	for i, corner := range polygon[1:] {
		outline = fmt.Appendf(outline, " %g,%g", tenths(tenths(corner.x)-tenths(polygon[i].x)), tenths(tenths(corner.y)-tenths(polygon[i].y)))
	}
	fmt.Fprintf(c, `<g style="fill:%s" fill-opacity="%g">`, c.colour(p), p.opacity)
	for _, at := range places {
		if len(polygon) == discCorners {
			fmt.Fprintf(c, `<circle cx="%g" cy="%g" r="%g"/>`, tenths(at.x), tenths(at.y), tenths(-polygon[0].y))
		} else {
			fmt.Fprintf(c, `<path d="m%g,%g%sz"/>`, tenths(at.x+polygon[0].x), tenths(at.y+polygon[0].y), outline)
		}
	}
	c.WriteString("</g>\n")
}

func (c *svgCanvas) text(l label) {
	x, y := tenths(l.at.x), tenths(l.at.y)
	fmt.Fprintf(c, `<text x="%g" y="%g" font-size="%g" text-anchor="%s"`, x, y, l.size, [...]string{"start", "middle", "end"}[int(2*l.anchor)])
	if l.upward {
		fmt.Fprintf(c, ` transform="rotate(-90 %g %g)"`, x, y)
	}
	fmt.Fprintf(c, ">%s</text>\n", escape(l.text))
}
