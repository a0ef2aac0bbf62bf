# Linear algebra over cyclotomic fields for GAP, computed by the command `cyclofield`.
#
#   CyclofieldSolutionMat(mat, vec)          an x with x * mat = vec, or fail
#   CyclofieldNullspaceMat(mat)              a basis of the x with x * mat = 0
#   CyclofieldRankMat(mat)                   the rank
#   CyclofieldDeterminantMat(mat)            the determinant
#   CyclofieldInverse(mat)                   the inverse, or fail
#   CyclofieldCharacteristicPolynomial(mat)  the characteristic polynomial
#
# Each gives what GAP's function without the prefix gives. After CyclofieldInstallMethods(), GAP's
# own functions come here with large matrices. The other end is bridges/gap_server.py.
#
#   CyclofieldOrder(gens)                    the order of a matrix group, or infinity
#   CyclofieldDecompose(gens[, absolute])    the irreducible constituents, and a basis for them

# The program and its first arguments. By default it is the command that was installed with this
# file, in <prefix>/bin for <prefix>/lib/python3.x/site-packages/cyclofield, or else that in PATH.
if not IsBound(CyclofieldCommand) then
  CyclofieldCommand := CallFuncList(function(file)
    local slashes, folders;
    slashes := Positions(file, '/');
    folders := DirectoriesSystemPrograms();
    if Length(slashes) >= 5 then
      file := Concatenation(file{[1 .. slashes[Length(slashes) - 4]]}, "bin");
      folders := Concatenation([Directory(file)], folders);
    fi;
    return [Filename(folders, "cyclofield")];
  end, [INPUT_FILENAME()]);
fi;

# Reading this file again keeps the process and the installed methods.
if not IsBound(CYCLOFIELD) then
  CYCLOFIELD := rec(process := fail, installed := false);
  CallAndInstallPostRestore(function() CYCLOFIELD.process := fail; end);
fi;

## The process

# Only the package IO can fork GAP, and a fork must not share its parent's process.
CYCLOFIELD.Owner := function()
  if IsBoundGlobal("IO_getpid") then
    return ValueGlobal("IO_getpid")();
  fi;
  return fail;
end;

# A process that waits for a request. One that is busy was left in the middle of a call.
CYCLOFIELD.Process := function()
  local old, folder, stream;
  old := CYCLOFIELD.process;
  if old <> fail and old.owner = CYCLOFIELD.Owner() then
    if not old.busy and old.command = CyclofieldCommand and not IsEndOfStream(old.stream) then
      return old;
    fi;
    CYCLOFIELD.process := fail;
    CloseStream(old.stream);
  fi;
  if CyclofieldCommand[1] = fail or IsExecutableFile(CyclofieldCommand[1]) <> true then
    ErrorNoReturn("cyclofield: the command is not found; set CyclofieldCommand := [\"<path>\"]");
  fi;
  folder := DirectoryTemporary();
  if folder = fail then
    ErrorNoReturn("cyclofield: cannot make a temporary folder");
  fi;
  stream := InputOutputLocalProcess(DirectoryCurrent(), CyclofieldCommand[1],
    Concatenation(CyclofieldCommand{[2 .. Length(CyclofieldCommand)]}, ["gap-server"]));
  if stream = fail then
    ErrorNoReturn("cyclofield: cannot start ", CyclofieldCommand[1]);
  fi;
  CYCLOFIELD.process := rec(stream := stream, busy := false, owner := CYCLOFIELD.Owner(),
                            folder := folder, command := Immutable(CyclofieldCommand));
  return CYCLOFIELD.process;
end;

# Has `write` write a request, and gives the line that answers it. GAP's stream is a pseudo-terminal,
# which is slow, and blocks for good if it fills after the process died. So it carries only the name
# of a file. The waits are short, so that Ctrl-C is seen.
CYCLOFIELD.Exchange := function(write)
  local process, stream, name, file, reply, part;
  process := CYCLOFIELD.Process();
  process.busy := true;
  stream := process.stream;
  name := Filename(process.folder, "request");
  file := OutputTextFile(name, false);
  if file = fail then
    ErrorNoReturn("cyclofield: cannot write ", name);
  fi;
  SetPrintFormattingStatus(file, false);
  write(file);
  CloseStream(file);
  if not (IsClosedStream(stream) or IsEndOfStream(stream)) then
    WriteLine(stream, name);
  fi;
  reply := EmptyString(0);
  repeat
    part := "";
    if not IsClosedStream(stream)
       and UNIXSelect([FileDescriptorOfStream(stream)], [], [], 0, 100000) > 0 then
      part := ReadAll(stream, 2^16);
    fi;
    if part = fail or IsClosedStream(stream) then
      ErrorNoReturn("cyclofield: the process died or was interrupted; the next call restarts it");
    fi;
    Append(reply, part);
  until EndsWith(reply, "\n");
  if not StartsWith(reply, "rec(") then
    ErrorNoReturn("cyclofield: the command answered ", reply);
  fi;
  process.busy := false;
  return reply;
end;

## Values on their way

CYCLOFIELD.IsVector := vec -> IsDenseList(vec) and ForAll(vec, IsCyc);

CYCLOFIELD.IsMatrix := mat -> IsDenseList(mat) and Length(mat) > 0
  and ForAll(mat, row -> CYCLOFIELD.IsVector(row) and Length(row) = Length(mat[1]));

# Matrices from groups repeat their entries, so each distinct one is written once. Only so many are
# remembered, as keeping them sorted takes quadratic time.
CYCLOFIELD.Distinct := function(entries)
  local distinct, sorted, origins, places;
  distinct := [];
  sorted := [];
  origins := [];
  places := List(entries, function(entry)
    local i;
    i := PositionSorted(sorted, entry);
    if i <= Length(sorted) and sorted[i] = entry then
      return origins[i];
    fi;
    Add(distinct, entry);
    if Length(sorted) < 2^14 then
      Add(sorted, entry, i);
      Add(origins, Length(distinct), i);
    fi;
    return Length(distinct);
  end);
  return rec(values := distinct, places := places);
end;

# GAP prints decimal digits three times as slowly as it makes hexadecimal ones.
CYCLOFIELD.WriteIntegers := function(stream, integers)
  local text, integer;
  text := EmptyString(0);
  for integer in integers do
    if integer = 0 then
      Append(text, "0 ");
    else
      Append(text, HexStringInt(integer));
      Add(text, ' ');
    fi;
  od;
  WriteAll(stream, text);
end;

CYCLOFIELD.WriteMatrix := function(stream, mat)
  local distinct, fractions, denominator, entry;
  distinct := CYCLOFIELD.Distinct(Concatenation(mat));
  fractions := Filtered(distinct.values, a -> not IsIntegralCyclotomic(a));
  denominator := Lcm(Integers, Union([1], List(fractions, DenominatorCyc)));
  AppendTo(stream, "[", Length(mat), ",", denominator, ",", List(distinct.values, Conductor), ",\"");
  for entry in distinct.values * denominator do
    if IsInt(entry) then
      CYCLOFIELD.WriteIntegers(stream, [entry]);
    else
      CYCLOFIELD.WriteIntegers(stream, ExtRepOfObj(entry));
    fi;
  od;
  AppendTo(stream, "\",", distinct.places, "]");
end;

# The rows with these coefficients of the powers of E(order). Replies call this.
CYCLOFIELD.Rows := function(order, denominator, rows)
  local zeros;
  zeros := ListWithIdenticalEntries(order - Phi(order), 0);
  return List(rows, row -> List(row, function(coefficients)
    Append(coefficients, zeros);
    return CycList(coefficients) / denominator;
  end));
end;

# The reply to an operation of the server: rec(value := ...) or rec(error := <message>).
# The options are a record of integers and booleans.
CYCLOFIELD.Ask := function(operation, matrices, options)
  if not ForAll(matrices, CYCLOFIELD.IsMatrix) then
    ErrorNoReturn("cyclofield: a nonempty list of rows of cyclotomics, of one length, is needed");
  fi;
  return EvalString(CYCLOFIELD.Exchange(function(file)
    local mat;
    AppendTo(file, "[\"", operation, "\",{", JoinStringsWithSeparator(List(RecNames(options),
      name -> Concatenation("\"", name, "\":", String(options.(name))))), "}");
    for mat in matrices do
      AppendTo(file, ",");
      CYCLOFIELD.WriteMatrix(file, mat);
    od;
    AppendTo(file, "]");
  end));
end;

CYCLOFIELD.Call := function(operation, matrices, options)
  local reply;
  reply := CYCLOFIELD.Ask(operation, matrices, options);
  if IsBound(reply.error) then
    ErrorNoReturn("cyclofield: ", reply.error);
  fi;
  return reply.value;
end;

CYCLOFIELD.Polynomial := {coefficients, indeterminate} ->
  UnivariatePolynomialByCoefficients(CyclotomicsFamily, coefficients, indeterminate);

## The functions

CyclofieldSolutionMat := {mat, vec} -> CYCLOFIELD.Call("solution", [mat, [vec]], rec());

CyclofieldNullspaceMat := mat -> MakeImmutable(CYCLOFIELD.Call("nullspace", [mat], rec()));

CyclofieldRankMat := mat -> CYCLOFIELD.Call("rank", [mat], rec());

CyclofieldDeterminantMat := mat -> CYCLOFIELD.Call("determinant", [mat], rec());

CyclofieldInverse := mat -> MakeImmutable(CYCLOFIELD.Call("inverse", [mat], rec()));

CyclofieldCharacteristicPolynomial := mat ->
  CYCLOFIELD.Polynomial(CYCLOFIELD.Call("charpoly", [mat], rec()), 1);

CyclofieldOrder := function(gens)
  if IsGroup(gens) then
    gens := Concatenation(GeneratorsOfGroup(gens), [One(gens)]);
  fi;
  return CYCLOFIELD.Call("order", gens, rec());
end;

CyclofieldDecompose := function(gens, absolute...)
  if not absolute in [[], [false], [true]] then
    ErrorNoReturn("cyclofield: usage is CyclofieldDecompose(gens[, true or false])");
  elif IsGroup(gens) and IsEmpty(GeneratorsOfGroup(gens)) then
    gens := [One(gens)];
  elif IsGroup(gens) then
    gens := GeneratorsOfGroup(gens);
  fi;
  return CYCLOFIELD.Call("decompose", gens, rec(absolute := absolute = [true]));
end;

## Methods for GAP's own operations

# A matrix comes here from this much work on: its nonzero entries, times its shorter side, times the
# square of its field's degree. With 0, every matrix does.
if not IsBound(CyclofieldThreshold) then
  CyclofieldThreshold := 20000;
fi;

# GAP skips zeros, and keeps each entry in its own least field. So it also stays ahead on matrices
# that are nearly monomial, and on those whose entries have far smaller fields than their common one.
CYCLOFIELD.Gains := function(matrices)
  local mat, sides, nonzero, conductors, degree;
  mat := matrices[1];
  sides := [Length(mat), Length(mat[1])];
  if CyclofieldThreshold = 0 then
    return ForAll(matrices, CYCLOFIELD.IsMatrix);
  elif Minimum(sides) < 4 or not ForAll(matrices, CYCLOFIELD.IsMatrix) then
    return false;
  fi;
  degree := Phi(Lcm(Integers, Set(Concatenation(matrices), Conductor)));
  if Product(sides) * Minimum(sides) * degree^2 < CyclofieldThreshold then
    return false;
  fi;
  nonzero := Filtered(Concatenation(mat), a -> a <> 0);
  conductors := List(nonzero, Conductor);
  return Length(nonzero) > 2 * Minimum(sides)
    and Length(nonzero) * Minimum(sides) * degree^2 >= CyclofieldThreshold
    and degree <= 4 * Maximum(List(Set(conductors), Phi));
end;

# The value for a method, or none. What the server refuses, such as a matrix of the wrong shape or
# beyond a limit, is left to GAP's own method.
CYCLOFIELD.Offer := function(operation, matrices)
  if CYCLOFIELD.Gains(matrices) then
    return CYCLOFIELD.Ask(operation, matrices, rec());
  fi;
  return rec();
end;

CyclofieldInstallMethods := function()
  local matrix, install;
  CYCLOFIELD.Process();  # Python starts while GAP goes on
  if CYCLOFIELD.installed then
    return;
  fi;
  CYCLOFIELD.installed := true;
  matrix := IsMatrix and IsOrdinaryMatrix and IsPlistRep and IsCyclotomicCollColl;

  # `matrices` takes the arguments to those of the server, and `finish` its value to the result.
  install := function(gapOperation, filters, operation, matrices, finish)
    InstallOtherMethod(gapOperation, "by cyclofield", filters, 100, function(arguments...)
      local reply;
      reply := CYCLOFIELD.Offer(operation, matrices(arguments));
      if not IsBound(reply.value) then
        TryNextMethod();
      fi;
      return finish(reply.value, arguments);
    end);
  end;

  install(SolutionMat, [matrix, IsRowVector and IsCyclotomicCollection], "solution",
          given -> [given[1], [given[2]]], ReturnFirst);
  install(NullspaceMat, [matrix], "nullspace", IdFunc, ReturnFirst);
  install(RankMat, [matrix], "rank", IdFunc, ReturnFirst);
  install(DeterminantMat, [matrix], "determinant", IdFunc, ReturnFirst);
  install(InverseMutable, [matrix], "inverse", IdFunc, ReturnFirst);
  install(InverseSameMutability, [matrix], "inverse", IdFunc, function(inverse, given)
    if not IsMutable(given[1]) then
      MakeImmutable(inverse);
    elif inverse <> fail and not IsMutable(given[1][1]) then
      Perform(inverse, MakeImmutable);
    fi;
    return inverse;
  end);
  # Every form of CharacteristicPolynomial ends in this operation.
  install(CharacteristicPolynomialMatrixNC, [IsField, matrix, IsPosInt], "charpoly",
          given -> [given[2]], {coefficients, given} -> CYCLOFIELD.Polynomial(coefficients, given[3]));
end;
