#!/bin/sh
# Writes the made-up files that the manual's commands read to the folder samples. Every run, with
# any awk, writes the same ones.
set -eu
mkdir -p samples
cd samples

LC_ALL=C awk '
function draw() { seed = seed * 48271 % 2147483647; return seed / 2147483647 }
function noise(i, sum) { for (i = 0; i < 12; i++) sum += draw(); return sum - 6 }
function coin(logOdds) { return draw() < 1 / (1 + exp(-logOdds)) }
function within(low, x, high) { return x < low ? low : x > high ? high : x }

# An Inspect log whose judge is lenient, and what people say of a tenth of it.
function judged(id, right, ease, format) {
  printf "{\"version\": 2, \"status\": \"success\", \"eval\": {\"task\": \"quiz\"}, \"samples\": [\n" > "run.json"
  format = "%s{\"id\": %d, \"epoch\": 1, \"output\": {\"completion\": \"Reply %d\"}, "
  format = format "\"scores\": {\"match\": {\"value\": \"%s\"}, \"confidence\": {\"value\": %.3f}}}\n"
  print "id,human" > "labels.csv"
  for (id = 1; id <= 3000; id++) {
    right = draw() < 0.7
    ease = (right ? 3 : -1) + 1.3 * noise()
    printf format, (id > 1 ? "," : ""), id, id, (ease > 0 ? "C" : "I"), 1 / (1 + exp(-ease)) > "run.json"
    if (draw() < 0.1) print id "," right > "labels.csv"
  }
  print "]}" > "run.json"
}

# Four systems on the same questions. The judge favours b, and people scored whole questions.
function scored(question, s, name, quality, favour, labelled, ease, score, judge, id) {
  split("a b c d", name)
  split("60 63 68 69", quality)
  split("0 9 0 -2", favour)
  print "id,question,topic,system,judge,human" > "scores.csv"
  print "id,human" > "all-scores.csv"
  for (question = 1; question <= 600; question++) {
    labelled = draw() < 0.15
    ease = 8 * noise()
    topic = question <= 300 ? "chat" : question <= 500 ? "code" : "law"
    for (s = 1; s <= 4; s++) {
      score = int(within(0, quality[s] + ease + 9 * noise(), 100))
      judge = int(within(0, score + favour[s] + 5 * noise(), 100))
      id = "q" question name[s]
      print id ",q" question "," topic "," name[s] "," judge "," (labelled ? score : "") > "scores.csv"
      print id "," score > "all-scores.csv"
    }
  }
}

# Two runs of lm-eval on the same documents.
function harness(doc, ease, format) {
  format = "{\"doc_id\": %d, \"filter\": \"none\", \"metrics\": [\"acc\"], \"acc\": %d}\n"
  for (doc = 0; doc < 1000; doc++) {
    ease = 2.5 * noise()
    printf format, doc, coin(ease + 0.5) > "a.jsonl"
    printf format, doc, coin(ease + 1) > "b.jsonl"
  }
}

# Votes between five models. People like long answers a little, and the judge a lot.
function voted(n, name, a, b, longer, merit, winner, judge) {
  split("ash birch cedar elm fir", name)
  print "model_a,model_b,length_difference,judge,winner" > "votes.csv"
  for (n = 0; n < 4000; n++) {
    a = int(5 * draw())
    b = (a + 1 + int(4 * draw())) % 5
    longer = noise()
    winner = coin(0.4 * (a - b) + 0.3 * longer)
    judge = coin((winner ? 2 : -2) + longer) ? "a" : "b"
    winner = draw() < 0.15 ? (winner ? "a" : "b") : ""
    printf "%s,%s,%.2f,%s,%s\n", name[a + 1], name[b + 1], longer, judge, winner > "votes.csv"
  }
}

# Posts that a language model coded, as did people for a tenth. Politeness adds 2 to the likes.
function posted(id, name, newcomer, words, polite, coded, likes, topic, guess, labelled) {
  split("bug help idea", name)
  print "id,newcomer,words,likes,polite_llm,topic_llm,polite,topic" > "posts.csv"
  for (id = 1; id <= 4000; id++) {
    newcomer = draw() < 0.4
    words = int(exp(4 + 0.5 * noise()))
    polite = coin(0.8 * newcomer + 0.5 * (log(words) - 4) - 0.5)
    coded = draw() < (polite ? 0.92 : 0.2)
    likes = int(within(0, 2 + 2 * polite + 1.5 * log(words) + 2 * noise(), 100))
    topic = 1 + int(3 * draw() ^ 1.5)
    guess = draw() < 0.8 ? topic : 1 + int(3 * draw())
    labelled = draw() < 0.1 ? polite "," name[topic] : ","
    print id "," newcomer "," words "," likes "," coded "," name[guess] "," labelled > "posts.csv"
  }
}

# The top five passages of three retrieval systems, which find many of the same ones.
function retrieved(query, p, s, rank, name, judge) {
  split("dense hybrid sparse", name)
  print "system,query,rank,passage,judge,grade" > "runs.csv"
  for (query = 1; query <= 500; query++) {
    for (p = 1; p <= 9; p++) judge[p] = coin(coin(1.5 - 0.4 * p) ? 2 : -1)
    for (s = 1; s <= 3; s++) {
      for (rank = 1; rank <= 5; rank++) {
        p = 2 * (s - 1) + rank
        print name[s] ",q" query "," rank ",p" p "," judge[p] "," > "runs.csv"
      }
    }
  }
}

BEGIN { seed = 1; judged(); scored(); harness(); voted(); posted(); retrieved() }
'
