// Package simd holds the vector kernel of the sweep, and says whether vector kernels can run at all.
// Each kernel has a twin in Go that gives the same bits, which other
// processors and builds with the tag purego use.
package simd

import "golang.org/x/sys/cpu"

// AVX512 reports whether the processor has the instructions that the kernels use. Tests may clear it.
var AVX512 = cpu.X86.HasAVX512F && cpu.X86.HasAVX512VL && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512BW && cpu.X86.HasBMI2
