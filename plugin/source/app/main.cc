#include <traglast/bounds/upper_search.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/mesh/locator.h>
#include <traglast/model/read_model.h>
#include <traglast/conic/tune.h>
#include <chrono>
#include <numeric>
#include <fstream>
#include <future>
using namespace Traglast;
double now(){ static auto t0=std::chrono::steady_clock::now(); return std::chrono::duration<double>(std::chrono::steady_clock::now()-t0).count(); }
void dump(const Mesh&m,const CellValues&v,const char*n){std::ofstream o(n); for(CellIndex c=0;c<m.n_cells();++c){for(int i=0;i<3;++i)o<<m.position(c,i)[0]<<' '<<m.position(c,i)[1]<<' ';o<<v[c]/m.area_of(c)<<'\n';}}
void local_gap(const LowerSearch&L,const UpperSearch&U,CellValues&gl,CellValues&gu){
 const Mesh&m=U.mesh(); VelocityElements el(m); Locator loc(L.mesh()); gl.assign(L.mesh().n_cells(),0); gu.assign(m.n_cells(),0);
 for(size_t p=0;p<el.stress_points.size();++p){ const StressPoint&pt=el.stress_points[p]; SpaceVector x;
  if(!pt.is_jump) x=(m.centre_of(pt.cell)+m.position(pt.cell,p%3))/2.0; else { unsigned s=pt.terms[0].side; double t=(1+2*(p%3))/6.0; Segment g=m.segment_of(m.edge_of(pt.cell,s)); x=0.99*(g.start+t*(g.end-g.start))+0.01*m.centre_of(pt.cell);}
  auto h=loc.find(x,m.cells()[pt.cell].zone); if(!h)continue; const auto&e=U.solution().strains[p]; double g=Conic::dot(U.solution().stresses[p],e);
  for(int i=0;i<3;++i) g-=h->weights[i]*Conic::dot(L.solution().stresses[3*h->cell+i],e);
  gl[h->cell]+=g; gu[pt.cell]+=g; }
 for(auto*v:{&gl,&gu}){ double t=1e-300; for(double&g:*v){g=std::max(g,0.0);t+=g;} for(double&g:*v)g/=t;}
}
int main(int, char**argv){
  now();
  Section root=scan_file(argv[1]); Model model=read_model(root); double target=atof(argv[2]);
  Mesh mesh=first_mesh(model); Loading loading{{{{"dead",1}}},{{{"live",1}}}};
  LowerSearch L(mesh,loading); UpperSearch U(mesh,loading);
  Effort e; e.target=target; e.accuracy=1e-2; e.move_vertices=false; U.improve(e); e.move_vertices=true; bool fresh=true; double gap=1, tl=0,tu=0;
  for(int r=0;;++r){
    e.upper_bound=U.best()->load_factor(); e.accuracy=TUNE(ACC,0.03)*std::clamp(gap/3,target,0.1);
    auto f=std::async(TUNE(PAR,1)?std::launch::async:std::launch::deferred,[&]{double t=now();if(fresh)U.improve(e);tu+=now()-t;});
    double t=now(); L.improve(e); tl+=now()-t; f.get();
    double ub=U.best()->load_factor(); e.upper_bound=ub; gap=ub/std::max(L.estimate(),1e-9)-1;
    t=now();
    if(L.has_allowance_left()&&gap<target*TUNE(AT,0.9)) L.remove_allowance(e);
    tl+=now()-t;
    double lb=L.best()?L.best()->field.load_factor:0;
    bool end=ub<=lb*(1+target)||now()>TUNE(TMAX,60)||L.mesh().n_cells()>TUNE(LMAX,1e9);
    if(!TUNE(Q,0)||end)std::printf("%-12.12s %2d L %.5f (%.5f) %5u  U %.5f %5u gap %.2f%% t %.1f (L %.1f U %.1f) stalls %u %u\n",std::filesystem::path(argv[1]).stem().c_str(),r,lb,L.estimate(),L.mesh().n_cells(),ub,U.mesh().n_cells(),100*(lb>0?ub/lb-1:gap),now(),tl,tu,L.n_stalled_solves(),U.n_stalled_solves()); fflush(stdout);
    if(TUNE(DUMP,0)){dump(L.mesh(),L.dissipation(),"/tmp/L.txt");dump(U.mesh(),U.dissipation(),"/tmp/U.txt");}
    if(TUNE(DUMP,0)==3){CellValues s(L.mesh().n_cells()),o=s; for(size_t p=0;p<3*s.size();++p){auto c=L.solution().cores[p];auto e=L.solution().strains[p]; s[p/3]+=std::abs(c[0])*L.mesh().area_of(p/3); o[p/3]+=std::abs(e[0]);} dump(L.mesh(),s,"/tmp/L.txt");dump(L.mesh(),o,"/tmp/U.txt");}
    if(end)break;
    CellValues a=U.dissipation(), b=transfer(L.dissipation(),L.mesh(),U.mesh());
    double sa=std::accumulate(a.begin(),a.end(),0.0),sb=std::accumulate(b.begin(),b.end(),1e-300);
    for(size_t i=0;i<a.size();++i)a[i]=a[i]/sa+TUNE(HINT,1)*b[i]/sb;
    CellValues gl,gu; local_gap(L,U,gl,gu);
    for(size_t i=0;i<a.size();++i)a[i]=TUNE(UD,1)*a[i]+TUNE(UG,0)*gu[i];
    t=now(); CellValues li=L.indicator(e); for(size_t i=0;i<li.size();++i)li[i]+=TUNE(WG,0)*gl[i];
    if(TUNE(DUMP,0)==2){dump(L.mesh(),li,"/tmp/L.txt");dump(L.mesh(),gl,"/tmp/U.txt");}
    fresh=U.mesh().n_cells()<TUNE(UMAX,1e9); if(fresh)U.refine(a,1e9); L.refine(li,1e9); tl+=now()-t;
  }
}
