package dev.waymark.controller.grpc;

import dev.waymark.api.v1.Export;
import dev.waymark.api.v1.ExportServiceGrpc;
import dev.waymark.api.v1.GetExportRequest;
import dev.waymark.api.v1.ImportExportRequest;
import dev.waymark.api.v1.ImportExportResponse;
import dev.waymark.controller.history.Exports;
import io.grpc.stub.StreamObserver;
import org.springframework.stereotype.Component;

@Component
class ExportCalls extends ExportServiceGrpc.ExportServiceImplBase {
    private final Exports exports;

    ExportCalls(Exports exports) {
        this.exports = exports;
    }

    @Override
    public void getExport(GetExportRequest request, StreamObserver<Export> observer) {
        Replies.reply(observer, exports::export);
    }

    @Override
    public void importExport(ImportExportRequest request, StreamObserver<ImportExportResponse> observer) {
        Replies.reply(
                observer,
                () -> exports.restore(request::getExport, "an export", request.getReplace(), request.getDryRun()));
    }
}
