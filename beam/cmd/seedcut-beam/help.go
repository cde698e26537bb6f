package main

import (
	"flag"
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/cli/flags"
)

const helpHead = `seedcut-beam finds a community, or ranks nodes, for each of many seeds, on many
machines, with Apache Beam.

Usage:
   seedcut-beam INDEX --seeds FILE -o PREFIX --runner NAME [flags]
   seedcut-beam ppr INDEX --seeds FILE --top K -o PREFIX --runner NAME [flags]

Part I of N has the bytes of 'seedcut batch' or 'seedcut ppr' with --shard I/N.
PREFIX.manifest.json is written last, and lists the parts. Each path is one that
all machines share, or starts with gs:// or s3://.

Exit status: 0 done, 1 failure, 2 wrong usage, 3 done but some queries failed,
130 interrupted.

Example:
   seedcut-beam /mnt/data/graph.scg --seeds /mnt/data/seeds.txt \
      -o /mnt/data/out/clusters --runner flink --endpoint jobserver:8099 \
      --environment_type EXTERNAL --environment_config localhost:50000
`

// betterUsage replaces Beam's words where this command's rules differ.
var betterUsage = map[string]string{
	"runner":           "flink, spark, dataflow, prism or universal; there is no default",
	"endpoint":         "HOST:PORT of the job server",
	"environment_type": "how workers start: DOCKER, EXTERNAL, PROCESS or LOOPBACK; needed with --endpoint",
	"environment_config": "the image for DOCKER, the worker pool's HOST:PORT for EXTERNAL, " +
		`or {"command": "BOOT"} for PROCESS`,
	"worker_binary": "seedcut-beam as built for the workers (default: this program, on Linux)",
}

func writeHelp(w io.Writer) {
	fmt.Fprint(w, helpHead)
	section := func(title string, own []cli.Flag) { fmt.Fprint(w, flags.Section{Title: title, Flags: own}.Help()) }
	var r request
	section("The job", r.jobFlags())
	section("Records", r.recordFlags())
	section("Clustering", r.queryFlags())
	section("For ppr, which also takes the flags above up to --method", flags.Of(&r.ranking))
	var others []*flag.Flag
	section("The runner", nil)
	for _, f := range beamFlags() {
		if usage, ok := betterUsage[f.Name]; ok {
			fmt.Fprint(w, flags.Entry("--"+f.Name, usage))
		} else {
			others = append(others, f)
		}
	}
	section("Beam's other options, most of them for Dataflow", nil)
	for _, f := range others {
		usage := strings.ReplaceAll(strings.Join(strings.Fields(f.Usage), " "), "e.g. ", "such as ")
		sentence, _, _ := strings.Cut(usage, ". ")
		fmt.Fprint(w, flags.Entry("--"+f.Name, strings.TrimSuffix(sentence, ".")))
	}
}
