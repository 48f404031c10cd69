// An item is the findings that report one bug. Its first member stands for it in the list.

const OPEN = ["unreviewed", "confirmed"];
const STATUS_ORDER = ["confirmed", "false_positive", "intentional"];

for (const finding of findings) {
  finding.leader = findings[finding.leader];
  finding.leader.members ??= [finding.leader];
  if (finding.leader !== finding) finding.leader.members.push(finding);
}
const items = findings.filter((finding) => finding.members);
for (const item of items) item.agreement = item.members.length > 1 ? new Set(item.members.map((member) => member.analyzer)).size : 1;

/** A review of one member covers the item. */
function itemStatus({ members }) {
  if (members.length === 1) return members[0].status;
  return STATUS_ORDER.find((status) => members.some((member) => member.status === status)) ?? "unreviewed";
}

/** What a row of the list stands for. */
const membersOf = (finding) => (list.merged ? finding.leader.members : [finding]);
const rowOf = (finding) => (list.merged ? finding?.leader : finding);
const statusOf = (finding) => (list.merged ? itemStatus(finding.leader) : finding.status);
