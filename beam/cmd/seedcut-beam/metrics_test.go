package main

import (
	"context"
	"time"

	fnpb "github.com/apache/beam/sdks/v2/go/pkg/beam/model/fnexecution_v1"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/util/grpcx"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
)

const noMetrics = "SEEDCUT_BEAM_TEST_NO_METRICS"

// withholdMetrics keeps this worker's metrics from the runner. Each Go worker numbers its metrics itself, while Prism
// has one table of them for a job, so with two workers it may decode one kind as another and fail the job.
func withholdMetrics() {
	intercept := func(
		ctx context.Context, desc *grpc.StreamDesc, conn *grpc.ClientConn, method string, open grpc.Streamer, opts ...grpc.CallOption,
	) (grpc.ClientStream, error) {
		stream, err := open(ctx, desc, conn, method, opts...)
		return withoutMetrics{stream}, err
	}
	grpcx.Dial = func(_ context.Context, endpoint string, _ time.Duration) (*grpc.ClientConn, error) {
		return grpc.NewClient("passthrough:///"+endpoint,
			grpc.WithTransportCredentials(insecure.NewCredentials()), grpc.WithStreamInterceptor(intercept))
	}
}

type withoutMetrics struct{ grpc.ClientStream }

func (s withoutMetrics) SendMsg(message any) error {
	if response, ok := message.(*fnpb.InstructionResponse); ok {
		if done := response.GetProcessBundle(); done != nil {
			done.MonitoringData, done.MonitoringInfos = nil, nil
		}
		if progress := response.GetProcessBundleProgress(); progress != nil {
			progress.MonitoringData, progress.MonitoringInfos = nil, nil
		}
	}
	return s.ClientStream.SendMsg(message)
}
