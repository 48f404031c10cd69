# shellcheck shell=bash
# Chromium opens and filters a farm's page of 100,000 findings, each with an author.

ensure_commands curl git chromium chromedriver:chromium-driver
project=$WORK/project
mkdir -p "$project"

awk -v root="$project" 'BEGIN {
  for (u = 0; u < 100; u++) {
    file = root "/u" u ".c"
    for (i = 0; i < 1000; i++) print "int f" u "_" i "(void) { return " (1000 + i) "; }" > file
    close(file)
    print (u ? "," : "[") "{\"directory\": \"" root "\", \"file\": \"" file "\", \"command\": \"gcc -c " file "\"}"
  }
  print "]"
}' >"$project/compile_commands.json"
git -C "$project" init -q
for part in 'u1*' '*'; do
  git -C "$project" add "$part"
  git -C "$project" -c "user.name=generator of $part" -c user.email=generator@example.com commit -q -m "Generate $part"
done

start_farm
export SCANFARM_PROJECT=benchmark
measure scan "$ROOT/scanfarm" analyze "$project" -o "$WORK/report" --server "${farm:?}" --analyzers clang-tidy --disable-all -e readability-magic-numbers
scan=$(curl -sf -H "Authorization: Bearer $SCANFARM_TOKEN" "$farm/api/v1/scans" | jq -r 'first(.. | .id? // empty)')

chromedriver --port=0 >"$WORK/chromedriver.log" &
chromedriver=$!
driver=
trap 'curl -s -X DELETE "$driver" >/dev/null; kill $chromedriver; finish' EXIT
until port=$(grep -oP 'successfully on port \K\d+' "$WORK/chromedriver.log"); do
  kill -0 $chromedriver || die "chromedriver did not start"
  sleep 0.2
done

# drive PATH JSON: one WebDriver command.
drive() { curl -s --fail-with-body "$driver$1" -d "$2"; }

# await CONDITION [ACTION]: both are JavaScript, and "list" is the document of the page's frame.
await() {
  drive /execute/async "$(jq -n --arg script "
    const look = () => {
      const list = document.querySelector('iframe')?.contentDocument;
      if ($1) { ${2:-}; requestAnimationFrame(() => setTimeout(arguments[0])); } else setTimeout(look, 10);
    };
    look();" '{script: $script, args: []}')"
}

count() { echo "list?.querySelector('#count')?.textContent.startsWith('$1')"; }
visit() { drive /url "{\"url\": \"$1\"}"; }
open_list() { visit "$farm/#findings?id=$scan" && await "$(count 100,000)"; }
filter_list() {
  await true "const box = list.querySelector('#search'); box.value = 'u42.c'; box.dispatchEvent(new Event('input', { bubbles: true }))"
  await "$(count '1,000 of')"
}

driver=http://127.0.0.1:$port/session
driver+=/$(drive "" '{"capabilities": {"alwaysMatch": {"timeouts": {"script": 30000},
  "goog:chromeOptions": {"args": ["--headless", "--no-sandbox", "--disable-background-networking", "--window-size=1440,900"]}}}}' | jq -r .value.sessionId)
visit "$farm/" >/dev/null
await "document.querySelector('#token')" "const box = document.querySelector('#token'); box.value = '$SCANFARM_TOKEN'; box.form.requestSubmit()" >/dev/null
await "!document.querySelector('#token')" >/dev/null

for _ in $(seq "$ROUNDS"); do
  visit about:blank >/dev/null
  measure open open_list
  measure authors await "list.querySelector('select[name=author]')"
  measure filter filter_list
done
row open
row authors "they arrive while the list is in use"
row filter
