# Writes invented health records into the current folder: for each of `people`, three doses and ten diagnoses, in no order.
# The rate of myocarditis is doubled in the 28 days after each mRNA dose.

# Park and Miller's generator, so that every awk writes the same files.
function uniform() { state = state * 48271 % 2147483647; return state / 2147483647 }
function below(n) { return int(uniform() * n) }
function id(person) { return sprintf("%09d", person * 7919 % 999999937) }
function shuffled(row) { return row * 1299709 % people }

BEGIN {
  state = 20210304
  split("31 28 31 30 31 30 31 31 30 31 30 31", length_of, " ")
  for (year = 1940; year <= 2022; year++) {
    if (year == 2021) opening = days
    for (month = 1; month <= 12; month++)
      for (day = 1; day <= length_of[month] + (month == 2 && year % 4 == 0); day++) date[days++] = sprintf("%d-%02d-%02d", year, month, day)
  }

  print "id,sex,born,registered,moved" > "people.csv"
  print "id,date" > "deaths.csv"
  for (person = 0; person < people; person++) {
    first[person] = opening + below(300)
    moved = below(20) ? "" : date[opening + below(730)]
    print id(person) "," (below(2) ? "f" : "m") "," date[below(22000)] "," date[opening - 400 - below(3000)] "," moved > "people.csv"
    if (!below(100)) print id(person) "," date[opening + below(730)] > "deaths.csv"
  }

  print "id,product,given" > "doses.csv"
  for (row = 0; row < 3 * people; row++) {
    person = shuffled(row)
    print id(person) "," (person % 10 ? "mRNA" : "influenza") "," date[first[person] + 100 * int(row / people)] > "doses.csv"
  }

  print "id,code,seen" > "diagnoses.csv"
  for (row = 0; row < 10 * people; row++) {
    person = shuffled(row)
    day = opening - 1825 + below(2555)
    since = day - first[person]
    exposed = person % 10 && since > 0 && since < 300 && since % 100 >= 1 && since % 100 <= 28
    code = uniform() < 0.002 * (1 + exposed) ? "I40.9" : sprintf("%s%02d.%d", substr("ABCEFJKMNR", 1 + below(10), 1), below(100), below(10))
    print id(person) "," code "," date[day] > "diagnoses.csv"
  }
}
