"""review.html: how a build went, for planners who never open a terminal."""
