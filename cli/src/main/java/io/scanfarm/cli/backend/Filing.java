package io.scanfarm.cli.backend;

import io.scanfarm.common.api.Api;
import java.util.List;

/**
 * How a farm is to keep a scan. Other backends have no use for it.
 *
 * @param attachments kept with the scan as JSON, for whoever writes its report later
 * @param detach whether to return as soon as the scan has started
 */
public record Filing(Api.ScanLabels labels, List<Record> attachments, boolean detach) {
    /** For a scan that only serves another. */
    public static final Filing NONE = new Filing(Api.ScanLabels.NONE, List.of(), false);
}
