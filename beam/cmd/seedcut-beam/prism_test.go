package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/runtime/graphx"
	fnpb "github.com/apache/beam/sdks/v2/go/pkg/beam/model/fnexecution_v1"
	pipepb "github.com/apache/beam/sdks/v2/go/pkg/beam/model/pipeline_v1"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners/universal/runnerlib"
	"google.golang.org/grpc"

	"github.com/seedcut/seedcut/internal/sys/exit"
)

func TestOnPrism(t *testing.T) {
	if !isolated(t) {
		return
	}
	endpoint := startPrism(t)
	on := func(p *pool) []string {
		return []string{"--shards=7", "--runner=prism", "--endpoint", endpoint, "--environment_type=EXTERNAL", "--environment_config", p.address}
	}

	t.Run("two worker processes", func(t *testing.T) {
		f := newFixture(t)
		t.Setenv(noMetrics, "1")
		p := startPool(t, f.index)
		status, out := command(t, submitToTwo, f.args(on(p)...)...)
		expect(t, status, out, exit.Partial, "2 of 65 queries failed")
		f.compare(t, f.prefix, 7)
		// A worker maps the index only to run a shard.
		mapped := p.mappings(t)
		t.Logf("mappings of the index, by process: %v", mapped)
		if len(mapped) != 2 {
			t.Errorf("%d workers were started, want 2", len(mapped))
		}
		for pid, count := range mapped {
			if count != 1 {
				t.Errorf("worker %d has %d mappings of the index, want 1", pid, count)
			}
		}
	})

	t.Run("the command as users run it", func(t *testing.T) {
		f := newFixture(t)
		flags := []string{"--format=csv", "--cut=natural"}
		status, out := runCommand(t, append(f.args(on(startPool(t, f.index))...), flags...)...)
		expect(t, status, out, exit.Partial, "warning: Prism listens on every network interface")
		f.compare(t, f.prefix, 7, flags...)
	})

	t.Run("scores", func(t *testing.T) {
		f := newFixture(t)
		args := append([]string{"ppr", "--top=4"}, f.args(on(startPool(t, f.index))...)...)
		status, out := runCommand(t, args...)
		expect(t, status, out, exit.Partial, "2 of 65 queries failed")
		f.compareWith(t, "ppr", f.prefix, 7, "--top=4")
	})

	t.Run("loopback workers, and no failed query", func(t *testing.T) {
		f := newFixture(t)
		must(t, os.WriteFile(f.seeds, []byte("n1\nn2\n"), 0o600))
		status, out := runCommand(t, f.args("--shards=3", "--runner=universal", "--endpoint", endpoint, "--environment_type=LOOPBACK")...)
		expect(t, status, out, exit.Done, "manifest.json")
	})

	t.Run("a worker that is killed, and a second launch", func(t *testing.T) {
		f := newFixture(t)
		status, out := command(t, submitToDoomed, f.args(on(startPool(t, f.index))...)...)
		expect(t, status, out, exit.Failure, "failed")
		if left, _ := filepath.Glob(f.prefix + "*"); len(left) == 0 || slices.Contains(left, f.prefix+".manifest.json") {
			t.Fatalf("want some parts and no manifest, got %v", left)
		}
		status, out = runCommand(t, f.args(on(startPool(t, f.index))...)...)
		expect(t, status, out, exit.Partial, "wrote ")
		f.compare(t, f.prefix, 7)
	})

	t.Run("a worker that finds another index", func(t *testing.T) {
		f := newFixture(t)
		status, out := command(t, func(ctx context.Context, j *job) error {
			f.convert(t, 5)
			return submit(ctx, j)
		}, f.args(on(startPool(t, f.index))...)...)
		expect(t, status, out, exit.Failure, "has the fingerprint")
	})
}

func self(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, os.Args[0], args...)
	cmd.Env = append(os.Environ(), asCommand+"=1")
	return cmd
}

func runCommand(t *testing.T, args ...string) (status int, output string) {
	cmd := self(t.Context(), args...)
	out, _ := cmd.CombinedOutput()
	return cmd.ProcessState.ExitCode(), string(out)
}

// startPrism returns the address of a job server. Any port is free in a new namespace, and clients wait for it to open.
func startPrism(t *testing.T) string {
	must(t, onlyLoopback())
	server := exec.CommandContext(t.Context(), os.Getenv(prismVariable), "--serve_http=false", "--job_port=8073",
		"--log_level=warn", "--idle_shutdown_timeout=5m")
	server.Stderr = os.Stderr
	must(t, server.Start())
	t.Cleanup(func() { _ = server.Wait() })
	return "localhost:8073"
}

// pool starts a process for each worker that the runner asks for. They live until the test ends.
type pool struct {
	fnpb.UnimplementedBeamFnExternalWorkerPoolServer
	ctx            context.Context
	address, index string

	mu      sync.Mutex
	workers []*exec.Cmd
}

func startPool(t *testing.T, index string) *pool {
	listener, err := net.Listen("tcp", "localhost:0")
	must(t, err)
	p, server := &pool{ctx: t.Context(), address: listener.Addr().String(), index: index}, grpc.NewServer()
	fnpb.RegisterBeamFnExternalWorkerPoolServer(server, p)
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(func() {
		server.GracefulStop()
		for _, worker := range p.workers {
			_ = worker.Wait()
		}
	})
	return p
}

func (p *pool) StartWorker(_ context.Context, r *fnpb.StartWorkerRequest) (*fnpb.StartWorkerResponse, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	worker := self(p.ctx, "--worker=true", "--id="+r.GetWorkerId(),
		"--control_endpoint="+r.GetControlEndpoint().GetUrl(), "--logging_endpoint="+r.GetLoggingEndpoint().GetUrl())
	p.workers = append(p.workers, worker)
	return &fnpb.StartWorkerResponse{}, worker.Start()
}

// mappings asks the kernel how often each worker has mapped the index.
func (p *pool) mappings(t *testing.T) map[int]int {
	p.mu.Lock()
	defer p.mu.Unlock()
	counts := map[int]int{}
	for _, worker := range p.workers {
		pid := worker.Process.Pid
		counts[pid] = strings.Count(string(contents(t, fmt.Sprintf("/proc/%d/maps", pid))), p.index)
	}
	return counts
}

func init() {
	beam.RegisterFunction(parity)
	beam.RegisterFunction(killWorker)
}

func killWorker(p part) (part, error) {
	worker, err := os.FindProcess(os.Getpid())
	if err != nil {
		return p, err
	}
	return p, worker.Kill()
}

// submitToDoomed is submit for a worker that is killed as soon as it has written a part.
func submitToDoomed(ctx context.Context, j *job) error {
	return submitWith(ctx, j, func(s beam.Scope, job []byte, shards beam.PCollection) beam.PCollection {
		return beam.ParDo(s, killWorker, writeParts(s, job, shards))
	})
}

func parity(shard int) int { return shard % 2 }

// submitToTwo is submit for two workers. Prism starts just one for each environment, so odd shards go through a copy
// of the step that has an environment of its own.
func submitToTwo(ctx context.Context, j *job) error {
	beam.Init()
	p, err := newPipeline(j, func(s beam.Scope, job []byte, shards beam.PCollection) beam.PCollection {
		halves := beam.Partition(s, 2, parity, shards)
		return beam.Flatten(s, writeParts(s.Scope("Even"), job, halves[0]), writeParts(s.Scope("Odd"), job, halves[1]))
	})
	if err != nil {
		return err
	}
	edges, _, err := p.Build()
	if err != nil {
		return err
	}
	environment, err := graphx.CreateEnvironment(ctx, jobopts.GetEnvironmentUrn(ctx), jobopts.GetEnvironmentConfig)
	if err != nil {
		return err
	}
	model, err := graphx.Marshal(edges, &graphx.Options{Environment: environment})
	if err != nil {
		return err
	}
	for _, step := range model.GetComponents().GetTransforms() {
		if strings.Contains(step.GetUniqueName(), "Odd/") {
			step.EnvironmentId = "second"
			model.Components.Environments["second"] = &pipepb.Environment{
				Urn: environment.GetUrn(), Payload: environment.GetPayload(), Capabilities: environment.GetCapabilities(),
			}
			_, err = runnerlib.Execute(ctx, model, *jobopts.Endpoint, &runnerlib.JobOptions{Name: "two", Worker: *jobopts.WorkerBinary}, false)
			return err
		}
	}
	return errors.New("the pipeline has no step for odd shards")
}
