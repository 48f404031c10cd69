# The routes of the API. OpenApi.java adds the schemas and the errors, and spells out two short forms:
# "takes" and "gives" name the JSON of a request and of its answer. A route with no answer gives 204.
openapi: 3.0.3
info:
  title: scanfarm
  description: >-
    The coordinator's API. A token needs one of a route's x-roles; an admin's has them all.
    Times are epoch milliseconds, and durations milliseconds.
servers: [{url: /api/v1}]
security: [{token: []}]
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  parameters:
    mine: {name: mine, in: query, schema: {type: boolean}, description: Only findings that are assigned to the caller}
    assignee: {name: assignee, in: query, schema: {type: string}, description: "Only findings that are assigned to this token or user:NAME"}
    id: {name: id, in: path, required: true, schema: {type: string}, description: A scan's id}
    project: {name: project, in: query, schema: {type: string}, description: "One in which the caller has a role. It may be left out for a list, or by a caller with one project"}
    guessed: {name: guessed, in: query, schema: {type: boolean}, description: "Whether the project's name is only a guess, which gives way to the token's one project"}
    branch: {name: branch, in: query, schema: {type: string}}
    complete: {name: complete, in: query, schema: {type: boolean}, description: Only finished scans of a whole project with no failed job}
    limit: {name: limit, in: query, schema: {type: integer, default: 20, maximum: 1000}}
    worker: {name: name, in: path, required: true, schema: {type: string}, description: A worker's name}
    after: {name: after, in: query, schema: {type: integer}, description: The 'next' of the page before}
  requestBodies:
    blobs:
      description: Blobs one after the other, each as its SHA-256 in hexadecimal, its length and its bytes. Up to 8 MB may be gzipped, to no less than a 32nd
      required: true
      content: {application/octet-stream: {schema: {type: string, format: binary}}}
paths:
  /archives:
    post:
      operationId: submitArchive
      summary: Start a scan from an archive of sources with its compile database
      x-roles: [submit]
      parameters:
        - $ref: "#/components/parameters/project"
        - {name: branch, in: query, schema: {type: string}, description: The scan becomes this branch's baseline}
        - {name: commit, in: query, schema: {type: string}}
        - {name: priority, in: query, schema: {type: string, enum: [high, normal, low]}}
        - {name: analyzers, in: query, schema: {type: string}, description: Separated by commas}
        - {name: enable, in: query, schema: {type: string}, description: "Checkers, families or profiles, separated by commas"}
        - {name: disable, in: query, schema: {type: string}, description: "Likewise. Of enable and disable, the later wins"}
        - {name: ctu, in: query, schema: {type: boolean}, description: Whether to follow calls into other units}
        - {name: ctu-ast-mode, in: query, schema: {type: string, enum: [parse-on-demand, load-from-pch]}, description: How Clang gets other units}
        - {name: z3-refutation, in: query, schema: {type: string, enum: ["on", "off"]}, description: Whether Z3 checks Clang's bug paths}
        - {name: split-functions, in: query, schema: {type: boolean}, description: Whether Clang analyses each long unit as several jobs}
        - {name: timeout, in: query, schema: {type: integer}, description: Seconds for each job; 0 for no limit}
        - {name: database, in: query, schema: {type: string, default: compile_commands.json}, description: How its path in the archive ends}
        - {name: root, in: query, schema: {type: string}, description: "Where the archive's top stood during the build, if the database does not tell"}
      requestBody:
        description: A .tar.gz, .tar.bz2, .tar or .zip
        required: true
        content: {application/octet-stream: {schema: {type: string, format: binary}}}
      responses:
        "201":
          description: The scan has started
          content: {application/json: {schema: {$ref: "#/components/schemas/ScanStatus"}}}
  /scans:
    get:
      operationId: listScans
      summary: List scans, the newest first
      x-roles: [read]
      parameters:
        - $ref: "#/components/parameters/project"
        - $ref: "#/components/parameters/branch"
        - $ref: "#/components/parameters/complete"
        - $ref: "#/components/parameters/limit"
      gives: ScanList
    post:
      operationId: submitScan
      summary: Start a scan, or learn which blobs it lacks. Safe to repeat
      x-roles: [submit]
      parameters: [{$ref: "#/components/parameters/project"}, {$ref: "#/components/parameters/guessed"}]
      takes: ScanRequest
      gives: ScanReceipt
  /forecasts:
    post:
      operationId: forecastScan
      summary: What a scan would cost, or which blobs that takes
      x-roles: [submit]
      parameters: [{$ref: "#/components/parameters/project"}, {$ref: "#/components/parameters/guessed"}]
      takes: ScanRequest
      gives: ForecastReceipt
  /scans/{id}:
    get:
      operationId: getScan
      summary: A scan's progress. The submit role sees only its own scans, here and below
      x-roles: [read, submit]
      parameters: [{$ref: "#/components/parameters/id"}]
      gives: ScanStatus
    delete:
      operationId: deleteScan
      summary: Delete a scan that has ended, with the sources that only it needs. For its submitter, or an admin
      x-roles: [submit]
      parameters: [{$ref: "#/components/parameters/id"}]
  /scans/{id}/summary:
    get:
      operationId: getSummary
      summary: A scan's progress, and once it has finished its findings by severity, its changes and its failed jobs
      x-roles: [read, submit]
      parameters: [{$ref: "#/components/parameters/id"}]
      gives: SummarizedScan
  /scans/{id}/report:
    get:
      operationId: getReport
      summary: The report directory as a .tar.gz, or an export of the outstanding findings. Until the scan has finished, only html
      x-roles: [read, submit]
      parameters:
        - $ref: "#/components/parameters/id"
        - name: format
          in: query
          schema: {type: string, default: directory, enum: [directory, html, json, sarif, codeclimate, gitlab-sast, gerrit, junit, csv, baseline, markdown]}
        - {name: show, in: query, schema: {type: string, default: all, enum: [all, new, resolved]}}
        - $ref: "#/components/parameters/mine"
        - $ref: "#/components/parameters/assignee"
        - {name: since, in: query, schema: {type: string}, description: "The scan that new and resolved count from. Default: the branch's complete scan before"}
        - {name: triage, in: query, schema: {type: boolean}, description: "With html: the page on which findings are marked. It only works at this address"}
      responses:
        "200": {description: The file, content: {application/octet-stream: {schema: {type: string, format: binary}}}}
  /scans/{id}/marks:
    get:
      operationId: getScanMarks
      summary: The marks of a scan's project
      x-roles: [read]
      parameters: [{$ref: "#/components/parameters/id"}, {name: decided, in: query, schema: {type: boolean}, description: Also list the findings of the scan whose status a mark decides}]
      gives: ScanMarks
    post:
      operationId: markFindings
      summary: Mark findings of a scan's project, or take their marks back. It answers 409 if a mark is not the one that was seen
      x-roles: [review]
      parameters: [{$ref: "#/components/parameters/id"}, {name: decided, in: query, schema: {type: boolean}, description: As for GET}]
      takes: MarkRequest
      gives: ScanMarks
  /marks:
    get:
      operationId: getMarks
      summary: A project's marks
      x-roles: [read, submit]
      parameters: [{$ref: "#/components/parameters/project"}]
      gives: Marks
  /assignments:
    get:
      operationId: getAssignments
      summary: Who is to deal with which of a project's findings
      x-roles: [read]
      parameters: [{$ref: "#/components/parameters/project"}, {$ref: "#/components/parameters/mine"}, {$ref: "#/components/parameters/assignee"}]
      gives: Assignments
    post:
      operationId: assignFindings
      summary: Assign findings to a token or a person, or with the empty name to nobody
      x-roles: [review]
      parameters: [{$ref: "#/components/parameters/project"}]
      takes: AssignRequest
  /findings:
    get:
      operationId: getSighting
      summary: When a finding was first and last seen, and in which scan
      x-roles: [read]
      parameters: [{$ref: "#/components/parameters/project"}, {name: id, in: query, required: true, schema: {type: string}, description: As in the address of its page}]
      gives: Sighting
  /authors:
    get:
      operationId: getAuthors
      summary: Who wrote the lines of a project's findings
      x-roles: [read]
      parameters: [{$ref: "#/components/parameters/project"}]
      gives: Authors
    post:
      operationId: addAuthors
      summary: Tell who wrote some lines, and where the repository's pages are
      x-roles: [submit]
      parameters: [{$ref: "#/components/parameters/project"}]
      takes: Authors
  /authors/missing:
    post:
      operationId: findMissingAuthors
      summary: Those of some lines whose authors the farm does not know
      x-roles: [submit]
      parameters: [{$ref: "#/components/parameters/project"}]
      takes: Places
      gives: Places
  /scans/{id}/jobs:
    get:
      operationId: getJobs
      summary: Finished jobs with their times and failures, page by page, and those that run now
      x-roles: [read, submit]
      parameters: [{$ref: "#/components/parameters/id"}, {$ref: "#/components/parameters/after"}]
      gives: JobPage
  /scans/{id}/results:
    get:
      operationId: getResults
      summary: Whole results in the order of their arrival, page by page
      x-roles: [read, submit]
      parameters: [{$ref: "#/components/parameters/id"}, {$ref: "#/components/parameters/after"}]
      gives: ResultPage
  /scans/{id}/submission:
    get:
      operationId: getSubmission
      summary: A scan as it was submitted and planned
      x-roles: [read, submit]
      parameters: [{$ref: "#/components/parameters/id"}]
      gives: Submission
  /scans/{id}/sources:
    get:
      operationId: getSourceDigests
      summary: The SHA-256 of each file below a scan's source root
      x-roles: [read, submit]
      parameters: [{$ref: "#/components/parameters/id"}]
      gives: SourceDigests
  /scans/{id}/blobs/{digest}:
    get:
      operationId: getScanBlob
      summary: A blob that the scan's request names
      x-roles: [read, submit]
      parameters: [{$ref: "#/components/parameters/id"}, {name: digest, in: path, required: true, schema: {type: string}}]
      responses:
        "200": {description: Its bytes, content: {application/octet-stream: {schema: {type: string, format: binary}}}}
  /scans/{id}/cancel:
    post:
      operationId: cancelScan
      summary: Cancel a scan. For its submitter, or an admin
      x-roles: [submit]
      parameters: [{$ref: "#/components/parameters/id"}]
      gives: ScanStatus
  /summaries:
    get:
      operationId: listSummaries
      summary: List scans with their figures, the newest first
      x-roles: [read]
      parameters:
        - $ref: "#/components/parameters/project"
        - $ref: "#/components/parameters/branch"
        - $ref: "#/components/parameters/complete"
        - $ref: "#/components/parameters/limit"
      gives: SummaryList
  /branches:
    get:
      operationId: listBranches
      summary: The latest complete scan of each branch
      x-roles: [read]
      parameters: [{$ref: "#/components/parameters/project"}]
      gives: SummaryList
  /farm:
    get:
      operationId: getFarm
      summary: Workers, and samples of throughput and backlog
      x-roles: [read]
      parameters: [{name: window, in: query, schema: {type: integer, default: 300, maximum: 86400}, description: Seconds of samples}]
      gives: FarmView
  /platforms:
    get:
      operationId: listPlatforms
      summary: The workers' images and analyzers
      x-roles: [submit, read, worker, admin, review]
      parameters: [{name: wanted, in: query, schema: {type: string}, description: "Targets that the caller waits for, for an autoscaler"}]
      gives: Platforms
    post:
      operationId: describePlatform
      summary: A worker describes an image
      x-roles: [worker]
      takes: Platform
  /blobs:
    post:
      operationId: uploadBlobs
      summary: Upload sources. They count against the project's quota
      x-roles: [submit]
      parameters: [{$ref: "#/components/parameters/project"}]
      requestBody: {$ref: "#/components/requestBodies/blobs"}
  /blobs/fetch:
    post:
      operationId: fetchBlobs
      summary: A worker fetches sources of running scans
      x-roles: [worker]
      takes: Digests
      responses:
        "200": {description: As many as fit in a batch, content: {application/octet-stream: {schema: {type: string, format: binary}}}}
  /blobs/addresses:
    post:
      operationId: findBlobAddresses
      summary: A worker asks where in the bucket the sources and outputs of running scans are
      x-roles: [worker]
      takes: Digests
      gives: BlobAddresses
  /attempts:
    post:
      operationId: uploadAttempts
      summary: A worker uploads what jobs returned
      x-roles: [worker]
      requestBody: {$ref: "#/components/requestBodies/blobs"}
  /heartbeats:
    post:
      operationId: sendHeartbeat
      summary: A worker's sign of life
      x-roles: [worker]
      takes: Heartbeat
      gives: Orders
  /uploads/{digest}:
    put:
      operationId: uploadPiece
      summary: Send a piece of a body. A request with no body and the digest in its Scanfarm-Upload header then stands for the whole
      x-roles: [submit, worker]
      parameters:
        - {name: digest, in: path, required: true, schema: {type: string}, description: The SHA-256 of the whole body}
        - {name: offset, in: query, schema: {type: integer, default: 0}, description: Where the piece starts in the body}
      requestBody: {content: {application/octet-stream: {schema: {type: string, format: binary}}}}
      gives: UploadProgress
  /workers:
    get: {operationId: listWorkers, summary: "Each worker's state, failures and last contact", x-roles: [read], gives: WorkerList}
  /workers/{name}:
    delete: {operationId: forgetWorker, summary: Take a silent worker off the list, x-roles: [admin], parameters: [{$ref: "#/components/parameters/worker"}]}
  /workers/{name}/drain:
    post: {operationId: drainWorker, summary: Have a worker finish its jobs and take no more, x-roles: [admin], parameters: [{$ref: "#/components/parameters/worker"}]}
  /workers/{name}/resume:
    post: {operationId: resumeWorker, summary: Let a worker take jobs again, x-roles: [admin], parameters: [{$ref: "#/components/parameters/worker"}]}
  /limits:
    get: {operationId: listLimits, summary: What projects may use. The project * stands for those with no limits of their own, x-roles: [read], gives: ProjectList}
    put: {operationId: setLimits, summary: Set all of a project's limits. 0 takes one away, x-roles: [admin], takes: ProjectLimits}
    delete: {operationId: resetLimits, summary: Remove a project's own limits, x-roles: [admin], parameters: [{$ref: "#/components/parameters/project"}]}
  /webhooks:
    get: {operationId: listWebhooks, summary: Webhooks with their latest messages, x-roles: [admin], parameters: [{$ref: "#/components/parameters/project"}], gives: WebhookList}
    put: {operationId: setWebhook, summary: Make or replace a project's webhook, x-roles: [admin], takes: WebhookRequest, gives: WebhookReceipt}
    delete: {operationId: removeWebhook, summary: Remove a project's webhook and its messages, x-roles: [admin], parameters: [{$ref: "#/components/parameters/project"}]}
  /webhooks/test:
    post: {operationId: testWebhook, summary: Send a project's webhook a message now, x-roles: [admin], parameters: [{$ref: "#/components/parameters/project"}], gives: Delivery}
  /usage:
    get:
      operationId: getUsage
      summary: Core time, saved time and storage, by project and submitter
      x-roles: [read]
      parameters: [{$ref: "#/components/parameters/project"}, {name: days, in: query, schema: {type: integer, default: 30}, description: "Counted in UTC, with today"}]
      gives: UsageReport
  /audit:
    get:
      operationId: getAudit
      summary: Who did what, the newest first
      x-roles: [admin]
      parameters:
        - $ref: "#/components/parameters/project"
        - {name: before, in: query, schema: {type: integer}, description: The sequence number of the last event of the page before}
        - {name: limit, in: query, schema: {type: integer, default: 100, maximum: 1000}}
      gives: AuditEvents
  /sign-in:
    post: {operationId: signIn, summary: "Exchange a CI job's identity token, sent as the bearer token, for one of the farm's", x-roles: [], gives: NewToken}
  /caller/token:
    post: {operationId: createOwnToken, summary: A token for a person who has signed in. It ends with that sign-in, x-roles: [read, submit], gives: NewToken}
  /cache:
    get: {operationId: getCache, summary: The cache's statistics, x-roles: [read], gives: CacheStats}
    delete: {operationId: clearCache, summary: Clear the cache, x-roles: [admin]}
  /cache/history:
    get:
      operationId: getHistory
      summary: Why a file's jobs last ran
      x-roles: [read]
      parameters: [{$ref: "#/components/parameters/project"}, {name: file, in: query, schema: {type: string}, description: From the source root}]
      gives: History
  /tokens:
    get: {operationId: listTokens, summary: The tokens in force, x-roles: [admin], gives: Grants}
    post: {operationId: createToken, summary: Make a token, x-roles: [admin], takes: Grant, gives: NewToken}
  /tokens/{name}:
    delete:
      operationId: revokeToken
      summary: Revoke a token
      x-roles: [admin]
      parameters: [{name: name, in: path, required: true, schema: {type: string}}]
  /caller:
    get: {operationId: getCaller, summary: What the caller's token allows, x-roles: [submit, read, worker, admin, review], gives: Grant}
  /openapi.json:
    get:
      operationId: getDescription
      summary: This description
      x-roles: [submit, read, worker, admin, review]
      responses:
        "200": {description: OpenAPI 3.0, content: {application/json: {schema: {type: object}}}}
