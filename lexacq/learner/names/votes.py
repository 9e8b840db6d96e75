"""The votes that a name's mentions cast. They are stored, so a vote keeps its name and meaning for good.

Beside these there is one for each class, which sums the model's confidence. Evidence from an earlier release lacks
some, and whatever reads them must take that for no news.
"""

# These count the mentions of which they hold.
MENTIONS, MODELLED, ANNOUNCED, QUOTED = "mentions", "modelled", "announced", "quoted"
BEFORE_NAME, AFTER_NAME, BEFORE_NOUN, AFTER_NOUN = "before-name", "after-name", "before-noun", "after-noun"
#: It follows a post, whose own words may have been taken into it: نائب رئيس مجلس الوزراء للتنمية.
AFTER_POST = "after-post"
#: A nationality follows it, as it follows a whole name.
DESCRIBED = "described"
#: It stands where no clitic could: after a preposition, a keyword or a quotation mark.
UNCLITIC = "unclitic"
#: It opens a sentence, but for its title, and a colon follows, as a headline's speaker does.
SPEAKER = "speaker"
#: Its article has the first words, or the last two or more, as a name of their own.
BEGINS_WITH_NAME, ENDS_WITH_NAME = "begins-with-name", "ends-with-name"
#: Its article has a longer name, and no person's, that ends in it: يونايتد beside مانشستر يونايتد.
ENDS_ANOTHER = "ends-another"
#: Its article has a fuller name that it may be short for.
SHORTENED = "shortened"
#: The uses of a name of one or two words in its articles that were not taken for a name.
PLAIN = "plain"

#: Quotation marks or brackets stand on both sides of it, or on one side only.
ENCLOSED, HALF_ENCLOSED = "enclosed", "half-enclosed"
#: It follows في "in" or the like; أمام "facing" or the like; a nationality that describes no noun: الإيطالي فلان.
LOCATED, CONFRONTED, AFTER_NATIONALITY = "located", "confronted", "after-nationality"
#: It follows a verb of that gender, and so is mostly its subject. Firms and towns are feminine.
HE_ACTS, SHE_ACTS = "he-acts", "she-acts"
#: A quoted name follows it, which it may only describe: شركة الأمن السيبراني «زنتاكو».
BEFORE_QUOTED = "before-quoted"
#: A comma and a post follow it: فلان، رئيس الجمعية.
BEFORE_POST = "before-post"
#: A preposition follows that gives what it is about, as the rest of a name may: مؤتمر الأمم المتحدة حول المناخ.
BEFORE_TOPIC = "before-topic"
#: The nationality that follows it is feminine.
DESCRIBED_AS_SHE = "described-as-she"

#: These sum how likely the names model found it that the word before, or the word after, is in a name.
SPILT_BEFORE, SPILT_AFTER = "spilt-before", "spilt-after"
#: This sums how likely the same model found it that its least sure word is in none.
DOUBT = "doubt"
#: This sums how likely the context model found the last word to be a name.
NAMEHOOD = "namehood"
#: How many contexts were asked with the last word hidden, and the sums of their answers.
ASKED, HIDDEN_NAME, HIDDEN_ADJECTIVE = "asked", "hidden-name", "hidden-adjective"

# These are prefixes.
UNDER = "under:"  # the clitic that was taken off
SHORT_FOR = "short:"  # the key of the one fuller name in its article
STANDS_FOR = "for:"  # the key of the name that it follows in brackets
FOLLOWED, PRECEDED = "then:", "after:"  # adjoining words that may belong to it
NEXT = "next:"  # any other noun, adjective or name that follows, as one of a few numbers
LATIN = "latin:"  # its Latin spelling
KEYWORD = "keyword:"  # the class that a keyword gave it; once for each article
NEAR = "near:"  # the class that a keyword not far before it calls for
BESIDE = "beside:"  # the class of the name that و joins it to
OPENS_WITH = "opens:"  # the class of the other name of its article's that it begins with
HINT = "hint:"  # the same of a keyword that may as well be followed by its owner: حملة كلينتون
