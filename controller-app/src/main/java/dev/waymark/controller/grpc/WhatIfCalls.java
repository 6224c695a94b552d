package dev.waymark.controller.grpc;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.SweepEvent;
import dev.waymark.api.v1.SweepRequest;
import dev.waymark.api.v1.WhatIf;
import dev.waymark.api.v1.WhatIfRequest;
import dev.waymark.api.v1.WhatIfServiceGrpc;
import dev.waymark.controller.whatif.Forecast;
import dev.waymark.controller.whatif.Forecasts;
import io.grpc.Context;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import org.springframework.stereotype.Component;

@Component
class WhatIfCalls extends WhatIfServiceGrpc.WhatIfServiceImplBase {
    private final Forecasts forecasts;

    WhatIfCalls(Forecasts forecasts) {
        this.forecasts = forecasts;
    }

    @Override
    public void computeWhatIf(WhatIfRequest request, StreamObserver<WhatIf> observer) {
        Replies.reply(observer, () -> forecasts.whatIf(request, Callers.deadline()));
    }

    /** A reader that lags skips events of progress. */
    @Override
    public void sweepFailures(SweepRequest request, StreamObserver<SweepEvent> observer) {
        ServerCallStreamObserver<SweepEvent> call = (ServerCallStreamObserver<SweepEvent>) observer;
        // With a handler, writing to a cancelled call does not throw.
        call.setOnCancelHandler(() -> {});
        Replies.reply(
                observer,
                () -> Forecast.last(forecasts.sweep(request, progress -> {
                    if (Context.current().isCancelled()) {
                        throw new WaymarkException(Failure.Code.UNAVAILABLE, "the sweep was cancelled");
                    }
                    if (call.isReady()) {
                        call.onNext(progress);
                    }
                })));
    }
}
