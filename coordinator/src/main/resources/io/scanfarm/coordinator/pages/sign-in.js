// The provider's own pages would lose the part of the address after the #.
document.getElementById("provider").search = new URLSearchParams({ page: location.hash.slice(1) });
