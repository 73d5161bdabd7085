package picture

import (
	"image/color"
	"math"
	"sync"
)

// Palette returns k colors that show on white and on near black. The first ones are distinct for
// color-blind readers too, and a larger k only adds to them. They repeat after 512, which is far
// more than anyone can tell apart.
func Palette(k int) []color.RGBA {
	all, colors := swatches(), make([]color.RGBA, max(k, 0))
	for i := range colors {
		colors[i] = all[i%len(all)]
	}
	return colors
}

// okabeIto is Okabe and Ito's set without its black, and with a yellow that shows on white.
var okabeIto = []color.RGBA{
	{0, 114, 178, 255},
	{230, 159, 0, 255},
	{0, 158, 115, 255},
	{86, 180, 233, 255},
	{204, 121, 167, 255},
	{232, 216, 56, 255},
	{213, 94, 0, 255},
}

// swatches extends okabeIto to 512 colors, each time by the one that is farthest from all before
// it.
var swatches = sync.OnceValue(func() []color.RGBA {
	type candidate struct {
		color color.RGBA
		look  appearance
		gap   float64
	}
	var candidates []candidate
	for i := range 16 * 16 * 16 {
		c := color.RGBA{uint8(i>>8) * 17, uint8(i>>4&15) * 17, uint8(i&15) * 17, 255}
		l := appearanceOf(c)
		lightness, chroma, hue := l[0][0], math.Hypot(l[0][1], l[0][2]), math.Atan2(l[0][2], l[0][1])
		reddish := hue > 0.05 && hue < 0.8 && chroma > 0.1
		if lightness > 0.46 && lightness < 0.85 && chroma > 0.04 && chroma < 0.19 && !reddish {
			candidates = append(candidates, candidate{c, l, math.Inf(1)})
		}
	}
	all := make([]color.RGBA, 512)
	copy(all, okabeIto)
	for i := 1; i < len(all); i++ {
		last, farthest := appearanceOf(all[i-1]), &candidates[0]
		for j := range candidates {
			c := &candidates[j]
			c.gap = min(c.gap, c.look.gap(last))
			if c.gap > farthest.gap {
				farthest = c
			}
		}
		if i >= len(okabeIto) {
			all[i] = farthest.color
		}
	}
	return all
})

// red marks conflicts, so no class gets it.
var red = color.RGBA{228, 16, 40, 255}

// appearance is a color in Ottosson's Oklab space, once for each kind of vision.
type appearance [len(visions)][3]float64

// visions act on linear RGB: full color vision, then protanopia, deuteranopia and
// tritanopia as Machado, Oliveira and Fernandes (2009) simulate them.
var visions = [...][3][3]float64{
	{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
	{{0.152286, 1.052583, -0.204868}, {0.114503, 0.786281, 0.099216}, {-0.003882, -0.048116, 1.051998}},
	{{0.367322, 0.860646, -0.227968}, {0.280085, 0.672501, 0.047413}, {-0.011820, 0.042940, 0.968881}},
	{{1.255528, -0.076749, -0.178779}, {-0.078411, 0.930809, 0.147602}, {0.004733, 0.691367, 0.303900}},
}

var (
	toCones = [3][3]float64{{0.4122214708, 0.5363325363, 0.0514459929}, {0.2119034982, 0.6806995451, 0.1073969566}, {0.0883024619, 0.2817188376, 0.6299787005}}
	toOklab = [3][3]float64{{0.2104542553, 0.7936177850, -0.0040720468}, {1.9779984951, -2.4285922050, 0.4505937099}, {0.0259040371, 0.7827717662, -0.8086757660}}
)

func appearanceOf(c color.RGBA) (l appearance) {
	rgb := [3]float64{linear(c.R), linear(c.G), linear(c.B)}
	for i, vision := range visions {
		seen := times(vision, rgb)
		for j, x := range seen {
			seen[j] = min(max(x, 0), 1)
		}
		cones := times(toCones, seen)
		l[i] = times(toOklab, [3]float64{math.Cbrt(cones[0]), math.Cbrt(cones[1]), math.Cbrt(cones[2])})
	}
	return l
}

// gap is the distance between two colors for the reader who sees them most alike.
func (l appearance) gap(other appearance) float64 {
	least := math.Inf(1)
	for i := range l {
		least = min(least, distance(l[i], other[i]))
	}
	return least
}

func distance(a, b [3]float64) float64 {
	x, y, z := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	return math.Sqrt(x*x + y*y + z*z)
}

func times(m [3][3]float64, v [3]float64) (product [3]float64) {
	for i, row := range m {
		product[i] = row[0]*v[0] + row[1]*v[1] + row[2]*v[2]
	}
	return product
}

// linear undoes the gamma of an sRGB component.
func linear(component uint8) float64 {
	x := float64(component) / 255
	if x <= 0.04045 {
		return x / 12.92
	}
	return math.Pow((x+0.055)/1.055, 2.4)
}
