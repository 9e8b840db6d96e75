"""What is counted of each use of a spelling. A vote is a share of VOTE, or a log odds times VOTE."""

# What the tagger made of it
AS_NAME = "name"
IN_LONG_NAME, IN_PERSON, IN_PLACE = "long", "person", "place"  # which name, if it was in one
SURE_NAME, ANNOUNCED = "sure-name", "announced"  # that name's confidence; a keyword of its class came before it
#: Before a part of speech, for the seed's readings and for guesses. Release 0.1.0 put the guessed lemma before /.
AS_KNOWN, AS_GUESS = "=", "/"

# What its context says with the word hidden
#: Before each of `hidden_word.KINDS`.
HIDDEN = "?"
NAME_ODDS, NOUN_ODDS = "name-odds", "noun-odds"  # against any word, and against an adjective
SURELY_NOUN, SURELY_ADJECTIVE = "surely-noun", "surely-adjective"
FITS_SLIP = "fits"  # the word for which it may be a slip would fit there

# What stands around it
BESIDE_SLIP = "meant"  # that word is in the document too
AFTER_NUMBER, QUOTED, BESIDE_UNKNOWN, STRANGE_SENTENCE = "counted", "quoted", "beside", "strange"
#: An adjective, a demonstrative or a relative beside it is masculine singular, feminine singular, or plural.
AGREES_AS_HE, AGREES_AS_SHE, AGREES_AS_PLURAL = "he", "she", "they"
#: It opens a sentence or follows a verb or a particle; it follows a noun that is as definite as itself, or is not.
OPENS_PHRASE, AFTER_LIKE_NOUN, AFTER_UNLIKE_NOUN = "opens", "after-like", "after-unlike"
#: It has no article, and an indefinite adjective follows, or a definite noun.
INDEFINITE, GOVERNS = "indefinite", "governs"
BEFORE_QUOTED = "before-quoted"
#: Before the spelling in Latin letters that follows it in brackets.
LATIN = "latin:"

#: A spelling's detail says whether the seed could read it at all when it was seen. It begins as release 0.1.0's did.
UNREAD, READ = "[null", "["
#: The seed reads it well, as an adjective. Only its uses as a noun are counted.
ADJECTIVE = "[adjective"
